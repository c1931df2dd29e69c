package dev.txwrap.runtime.jdbc.internal;

import dev.txwrap.annotations.Isolation;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.TransactionStatus;
import dev.txwrap.runtime.exception.TransactionTimedOutException;
import dev.txwrap.runtime.internal.Database;
import dev.txwrap.runtime.internal.Failures;
import dev.txwrap.runtime.jdbc.internal.SqlEffect.Breach;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A connection outside any transaction of ours. The program closes it, on any thread. */
final class AutoCommitLease extends Lease {
  /** What to say to a write; null if writes are welcome. */
  private final @Nullable String writeRefusal;

  /** SQL may have begun a transaction, of which the driver and the pool know nothing. */
  private boolean mayBeOpenBySql;

  private AutoCommitLease(Pool pool, @Nullable String writeRefusal) {
    super(pool);
    this.writeRefusal = writeRefusal;
  }

  static Connection borrow(
      Pool pool, @Nullable TransactionStatus scope, @Nullable String writeRefusal)
      throws SQLException {
    AutoCommitLease lease = new AutoCommitLease(pool, writeRefusal);
    Connection connection = pool.borrow();
    try {
      pool.identify(connection);
      lease.setAutoCommit(connection, true);
      if (scope != null && scope.definition().isolation() != Isolation.DEFAULT) {
        lease.settings().setIsolation(connection, pool.database(), scope.definition().isolation());
      }
      if (scope != null && scope.definition().readOnly()) {
        lease.settings().setReadOnly(connection, pool.database());
      }
    } catch (Throwable failure) {
      discardAfter(failure, connection);
      throw failure;
    }
    lease.borrowed = connection;
    return new GuardedConnection(lease);
  }

  @Override
  Connection physical() throws SQLException {
    if (borrowed == null) {
      throw Refusals.closed();
    }
    return borrowed;
  }

  @Override
  void checkStranger() throws SQLException {
    if (hasEnded()) {
      throw Refusals.closed();
    }
  }

  @Override
  void admit(SqlEffect effect, @Nullable String sql) throws SQLException {
    JdbcTransaction running = pool.scopes.transaction();
    if (running != null) {
      throw running.refuse(Refusals.autoCommitInTransaction(running.name()));
    }
    if (isInReadOnlyScope()) {
      if (writes(effect, sql)) {
        throw Refusals.readOnly(name());
      }
      if (effect.breach() == Breach.CHANGES_SETTINGS) {
        throw Refusals.of(Breach.CHANGES_SETTINGS, name());
      }
    }
    if (writeRefusal != null && writes(effect, sql)) {
      throw Refusals.refusal(writeRefusal);
    }
  }

  @Override
  void executing(SqlEffect effect) {
    Breach breach = effect.breach();
    mayBeOpenBySql |=
        (breach != null && breach != Breach.COMMITS_IMPLICITLY) || !effect.savepoints().isEmpty();
  }

  @Override
  <S, R> R execute(Statement statement, S target, SqlCall<S, R> call) throws SQLException {
    return database().has(Database.Trait.READ_ONLY_NEEDS_TRANSACTION) && isInReadOnlyScope()
        ? ReadOnlyFence.run(this, statement, target, call)
        : call.on(target);
  }

  private boolean isInReadOnlyScope() {
    TransactionStatus scope = pool.scopes.scope();
    return scope != null && scope.definition().readOnly();
  }

  @Override
  Optional<Duration> timeLeft() {
    TransactionStatus scope = pool.scopes.scope();
    Optional<Duration> left = scope == null ? Optional.empty() : scope.remainingTime();
    if (left.isPresent() && left.get().compareTo(Duration.ZERO) <= 0) {
      throw new TransactionTimedOutException(
          name() + " has passed its timeout, and takes no further statement.", null);
    }
    return left;
  }

  @Override
  @Nullable TransactionDefinition transactionDefinition() {
    return null;
  }

  @Override
  String name() {
    TransactionStatus scope = pool.scopes.scope();
    return scope == null ? "This connection" : scope.definition().name();
  }

  @Override
  void closed() throws SQLException {
    Connection connection = borrowed;
    try {
      // Restoring a setting would commit what the program began by hand and left open.
      if (connection != null && !connection.getAutoCommit()) {
        connection.rollback();
        connection.setAutoCommit(true);
      } else if (connection != null && mayBeOpenBySql) {
        rollBackBySql(connection);
      }
    } catch (Throwable failure) {
      spoiled = true;
      Failures.log("An auto-commit connection was in an unknown state, and is discarded.", failure);
    }
    giveBack(true);
  }

  private void rollBackBySql(Connection connection) throws SQLException {
    if (database().probe() == Database.Probe.BEGIN) {
      // SQLite refuses a rollback with no transaction, and this leaves one open either way.
      Liveness.isStillOpen(connection);
    }
    OwnSql.execute(connection, "rollback");
  }
}
