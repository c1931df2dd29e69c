package dev.txwrap.runtime.jdbc.internal;

import dev.txwrap.runtime.internal.Database.Trait;
import dev.txwrap.runtime.internal.Failures;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Bounds one call on a statement by the scope's deadline, and leaves no trace afterwards. */
final class TimeLimit {
  /** Drivers multiply the seconds by 1,000 in an {@code int}. */
  private static final long MOST_SECONDS = Integer.MAX_VALUE / 1_000;

  /** Lets the database's own timeout, which is cheaper and does less harm, come first. */
  private static final Duration GRACE = Duration.ofMillis(250);

  private static final int UNCHANGED = -1;

  private final Lease lease;
  private final Statement statement;
  private int queryTimeoutBefore = UNCHANGED;
  private long lockTimeoutBefore = UNCHANGED;
  private int networkTimeoutBefore = UNCHANGED;
  private @Nullable Watchdog watchdog;

  TimeLimit(Lease lease, Statement statement) {
    this.lease = lease;
    this.statement = statement;
  }

  void boundExecution(Duration left) throws SQLException {
    int seconds = (int) Math.min(left.plusNanos(999_999_999).toSeconds(), MOST_SECONDS);
    int own = statement.getQueryTimeout();
    if (own == 0 || own > seconds) {
      queryTimeoutBefore = own;
      statement.setQueryTimeout(seconds);
    }
    if (lease.database().has(Trait.SESSION_TIMEOUTS)) {
      boundLockWait(left.toMillis() + 1);
    }
    if (lease.database().has(Trait.TIMEOUT_BY_CANCEL)) {
      watchdog = new Watchdog(statement, left);
    } else if (lease.database().has(Trait.PIPELINED_BATCHES)) {
      watchdog = new Watchdog(statement, GRACE.plusSeconds(seconds));
    }
  }

  void boundFetch(Duration left) throws SQLException {
    if (lease.database().has(Trait.TIMEOUT_BY_CANCEL)) {
      watchdog = new Watchdog(statement, left);
    } else if (lease.database().has(Trait.UNSTOPPABLE_FETCH) && statement.getFetchSize() > 0) {
      int millis = (int) Math.min(left.plus(GRACE).toMillis(), Integer.MAX_VALUE);
      int own = lease.physical().getNetworkTimeout();
      if (own == 0 || own > millis) {
        networkTimeoutBefore = own;
        lease.physical().setNetworkTimeout(Runnable::run, millis);
      }
    }
  }

  /** Never throws, since the statement's own result must reach the program. */
  void lift() {
    try {
      if (watchdog != null) {
        watchdog.stop();
      }
      // If the network timeout has struck, the driver has closed the connection.
      if (networkTimeoutBefore != UNCHANGED && !lease.physical().isClosed()) {
        lease.physical().setNetworkTimeout(Runnable::run, networkTimeoutBefore);
      }
      if (queryTimeoutBefore != UNCHANGED) {
        statement.setQueryTimeout(queryTimeoutBefore);
      }
      if (lockTimeoutBefore != UNCHANGED) {
        setLockTimeout(lockTimeoutBefore);
      }
    } catch (Throwable failure) {
      lease.spoiled = true;
      Failures.log(
          "A timeout could not be lifted, so the connection will be discarded.",
          lease.noticed(failure));
    }
  }

  private void boundLockWait(long millis) throws SQLException {
    long own = Long.parseLong(OwnSql.query(lease.physical(), "select lock_timeout()"));
    if (own > millis) {
      lockTimeoutBefore = own;
      setLockTimeout(millis);
    }
  }

  private void setLockTimeout(long millis) throws SQLException {
    OwnSql.execute(lease.physical(), "set lock_timeout " + millis);
  }
}
