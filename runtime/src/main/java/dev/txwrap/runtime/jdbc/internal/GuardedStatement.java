package dev.txwrap.runtime.jdbc.internal;

import dev.txwrap.runtime.internal.Database.Trait;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts every execution before the lease: may it run, for how long, and how did it end. */
class GuardedStatement extends ForwardingStatement {
  private final GuardedConnection connection;
  final Statement statement;

  /** What the SQL texts in the batch would do. */
  private @Nullable SqlEffect batch;

  /** Whether the last execution had a deadline, which then bounds fetching too. */
  boolean timed;

  GuardedStatement(GuardedConnection connection, Statement statement) {
    super(connection.lease);
    this.connection = connection;
    this.statement = statement;
  }

  @Override
  final Statement target() throws SQLException {
    lease.checkUse();
    return statement;
  }

  @Override
  final <R> R run(String sql, SqlCall<Statement, R> call) throws SQLException {
    lease.checkUse();
    return run(SqlClassifier.classify(sql, lease.database()), sql, statement, call);
  }

  final <S, R> R run(SqlEffect effect, @Nullable String sql, S target, SqlCall<S, R> call)
      throws SQLException {
    lease.checkUse();
    lease.beforeStatement(connection, effect, sql);
    lease.admit(effect, sql);
    Optional<Duration> left = lease.timeLeft();
    lease.executing(effect);
    timed = left.isPresent();
    R result;
    try {
      result = timed ? runWithin(left.get(), target, call) : lease.execute(statement, target, call);
    } catch (Throwable failure) {
      lease.failed(failure);
      lease.executionFailed(effect, failure);
      throw failure;
    }
    lease.executed(effect);
    return result;
  }

  private <S, R> R runWithin(Duration left, S target, SqlCall<S, R> call) throws SQLException {
    TimeLimit limit = new TimeLimit(lease, statement);
    try {
      limit.boundExecution(left);
      return lease.execute(statement, target, call);
    } finally {
      limit.lift();
    }
  }

  @Override
  final <R> R runBatch(SqlCall<Statement, R> call) throws SQLException {
    lease.checkUse();
    lease.startingBatch();
    try {
      R counts = run(batchEffect(), batchSql(), statement, call);
      batch = null;
      return counts;
    } catch (Throwable failure) {
      lease.batchFailed(connection, failure);
      throw failure;
    }
  }

  SqlEffect batchEffect() {
    return batch == null ? SqlEffect.QUERY : batch;
  }

  @Nullable String batchSql() {
    return null;
  }

  @Override
  public final void addBatch(String sql) throws SQLException {
    lease.checkUse();
    SqlEffect effect = SqlClassifier.classify(sql, lease.database());
    lease.admit(effect, sql);
    try {
      statement.addBatch(sql);
    } catch (SQLException failure) {
      throw lease.failed(failure);
    }
    batch = (batch == null ? SqlEffect.UNKNOWN : batch).then(effect);
  }

  @Override
  public final void clearBatch() throws SQLException {
    super.clearBatch();
    batch = null;
  }

  @Override
  final @Nullable ResultSet guardOwn(@Nullable ResultSet rows) {
    return rows == null ? null : new GuardedResultSet(lease, rows, this);
  }

  @Override
  public final void setQueryTimeout(int seconds) throws SQLException {
    if (lease.database().has(Trait.SESSION_TIMEOUTS)) {
      Statement own = target();
      lease.settings().keepQueryTimeout(lease.physical(), own);
    }
    super.setQueryTimeout(seconds);
  }

  @Override
  public final Connection getConnection() {
    return connection;
  }

  /** The one call for another thread. After the end it would hit the next borrower's work. */
  @Override
  public final void cancel() throws SQLException {
    if (lease.hasEnded()) {
      lease.checkStranger();
    }
    statement.cancel();
  }

  @Override
  public final boolean isClosed() throws SQLException {
    return lease.hasEnded() || statement.isClosed();
  }

  /** Closing may read the rest of the results, and so come upon a failure. */
  @Override
  public final void close() throws SQLException {
    try {
      statement.close();
    } catch (Throwable failure) {
      // A cursor that stays open keeps its lock on SQLite, even past the transaction's end.
      lease.spoiled = true;
      lease.noticed(failure);
      throw failure;
    }
  }

  @Override
  public final String toString() {
    return statement.toString();
  }
}
