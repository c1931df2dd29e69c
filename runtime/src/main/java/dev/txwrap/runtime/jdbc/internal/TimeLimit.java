package dev.txwrap.runtime.jdbc.internal;

import dev.txwrap.runtime.internal.Database.Trait;
import dev.txwrap.runtime.internal.Failures;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Bounds one call on a statement by the scope's deadline, and leaves no trace afterwards. */
final class TimeLimit {
  /** Drivers multiply the seconds by 1,000 in an {@code int}. */
  private static final long MOST_SECONDS = Integer.MAX_VALUE / 1_000;

  private static final int UNCHANGED = -1;

  private final Lease lease;
  private final Statement statement;
  private int queryTimeoutBefore = UNCHANGED;
  private long lockTimeoutBefore = UNCHANGED;
  private @Nullable CompletableFuture<Boolean> timer;
  private @Nullable CompletableFuture<?> cancellation;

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
    boundFetch(left);
  }

  void boundFetch(Duration left) {
    if (lease.database().has(Trait.TIMEOUT_BY_CANCEL)) {
      // The JDK's shared timer thread serves, so the manager needs none of its own.
      timer =
          new CompletableFuture<Boolean>()
              .completeOnTimeout(true, left.toNanos(), TimeUnit.NANOSECONDS);
      cancellation = timer.thenAccept(this::cancelIf);
    }
  }

  /** Never throws, since the statement's own result must reach the program. */
  void lift() {
    try {
      if (timer != null && cancellation != null && !timer.complete(false)) {
        // The timer has fired: wait, or its cancel could hit a later statement.
        cancellation.join();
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

  private void cancelIf(boolean expired) {
    try {
      if (expired) {
        statement.cancel();
      }
    } catch (SQLException failure) {
      Failures.log("A statement past its deadline could not be cancelled.", failure);
    }
  }
}
