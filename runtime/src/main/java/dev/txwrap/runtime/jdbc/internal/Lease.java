package dev.txwrap.runtime.jdbc.internal;

import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.internal.Database;
import dev.txwrap.runtime.internal.Failures;
import dev.txwrap.runtime.jdbc.internal.SqlEffect.Access;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One borrowing of a connection. The guards ask it what may run, and tell it what happened. */
abstract class Lease {
  final Pool pool;

  /** Null once the connection has gone back, so one comparison answers both of a guard's doubts. */
  @Nullable Thread owner = Thread.currentThread();

  @Nullable Connection borrowed;

  /** Null for the common connection, on which only auto-commit changes. */
  private @Nullable ChangedSettings changed;

  private boolean autoCommitFlipped;

  /** The connection's state is in doubt, so nobody may borrow it again. */
  boolean spoiled;

  Lease(Pool pool) {
    this.pool = pool;
  }

  /** Runs before every call of every guard. */
  final void checkUse() throws SQLException {
    if (owner != Thread.currentThread()) {
      checkStranger();
    }
  }

  final boolean hasEnded() {
    return owner == null;
  }

  final Database database() {
    return pool.database();
  }

  final ChangedSettings settings() {
    if (changed == null) {
      changed = new ChangedSettings();
    }
    return changed;
  }

  final void undoSettings() throws SQLException {
    if (changed != null) {
      changed.undo();
    }
  }

  /** For a connection that was discarded half set up. */
  final void forgetSettings() {
    changed = null;
    autoCommitFlipped = false;
  }

  final void setAutoCommit(Connection connection, boolean wanted) throws SQLException {
    if (connection.getAutoCommit() != wanted) {
      connection.setAutoCommit(wanted);
      autoCommitFlipped = true;
    }
  }

  /** Restores what was changed and returns the connection, or discards it if that is not safe. */
  final void giveBack(boolean autoCommitNow) throws SQLException {
    Connection connection = borrowed;
    owner = null;
    borrowed = null;
    if (connection == null) {
      return;
    }
    if (spoiled) {
      Pool.discard(connection);
      return;
    }
    try {
      undoSettings();
      if (autoCommitFlipped) {
        connection.setAutoCommit(!autoCommitNow);
      }
      connection.close();
    } catch (Throwable failure) {
      discardAfter(failure, connection);
      throw failure;
    }
  }

  static void discardAfter(Throwable failure, Connection connection) {
    try {
      Pool.discard(connection);
    } catch (Throwable discarding) {
      Failures.suppress(failure, discarding);
    }
  }

  final boolean writes(SqlEffect effect, @Nullable String sql) {
    return effect.writes()
        || (effect.access() == Access.QUERY
            && sql != null
            && SqlClassifier.hidesWrite(sql, database()));
  }

  /** The pool's connection, borrowed now if need be. */
  abstract Connection physical() throws SQLException;

  /** The lease has ended, or another thread is calling. */
  abstract void checkStranger() throws SQLException;

  /** Throws if this SQL may not be prepared or run now. */
  abstract void admit(SqlEffect effect, @Nullable String sql) throws SQLException;

  /** Throws once the deadline has passed. */
  abstract Optional<Duration> timeLeft();

  /** Throws unless the program may end the connection's transaction by this call. */
  void checkMayEnd(String call) throws SQLException {}

  /** What fixes auto-commit, isolation and read-only; null where they are the program's to set. */
  abstract @Nullable TransactionDefinition transactionDefinition();

  abstract String name();

  /** A guard's {@code close} was called. */
  void closed() throws SQLException {}

  /** A batch is about to be put forward. */
  void startingBatch() {}

  /** A batch on this handle was refused, or failed. */
  void batchFailed(Connection handle, Throwable failure) {}

  /** SQL is about to be admitted and run on this handle. */
  void beforeStatement(Connection handle, SqlEffect effect, @Nullable String sql) {}

  /** Admitted SQL is about to run. */
  void executing(SqlEffect effect) throws SQLException {}

  /** Runs admitted SQL. */
  <S, R> R execute(Statement statement, S target, SqlCall<S, R> call) throws SQLException {
    return call.on(target);
  }

  void executed(SqlEffect effect) {}

  void executionFailed(SqlEffect effect, Throwable failure) {}

  /** Preparing, executing or fetching failed. */
  <E extends Throwable> E failed(E failure) {
    return noticed(failure);
  }

  /** Any other call failed. */
  <E extends Throwable> E noticed(E failure) {
    // A driver that ran out of stack or memory may have stopped in the middle of a message.
    if (failure instanceof VirtualMachineError) {
      spoiled = true;
    }
    return failure;
  }

  /** The program is about to get an object of the driver's. */
  void exposingDriver() throws SQLException {}

  /** The program got a large object, whose calls no guard sees. */
  void exposedLob() {}

  Savepoint setSavepoint(@Nullable String name) throws SQLException {
    return name == null ? physical().setSavepoint() : physical().setSavepoint(name);
  }

  void rollBackTo(Savepoint savepoint) throws SQLException {
    physical().rollback(savepoint);
  }

  void releaseSavepoint(Savepoint savepoint) throws SQLException {
    physical().releaseSavepoint(savepoint);
  }
}
