package dev.txwrap.runtime.jdbc.internal;

import dev.txwrap.runtime.StoreSavepoint;
import dev.txwrap.runtime.TransactionContext;
import dev.txwrap.runtime.internal.Failures;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Supplier;

/** Guards a connection whose transaction a framework begins and ends. */
public final class AdoptedTransaction extends JdbcTransaction {
  private final Supplier<Connection> held;

  AdoptedTransaction(Pool pool, TransactionContext context, Supplier<Connection> held) {
    super(pool, context);
    this.held = held;
  }

  @Override
  Connection physical() throws SQLException {
    Connection connection = borrowed;
    if (connection == null) {
      checkUse();
      connection = held.get();
      pool.identify(connection);
      borrowed = connection;
    }
    return connection;
  }

  /** To call before the first statement. A framework passes read-only on as a hint at most. */
  public void enforceReadOnly() throws SQLException {
    Connection connection = physical();
    settings().setReadOnly(connection, database());
  }

  /** The connection may already bear work that the guards have not seen. */
  @Override
  public StoreSavepoint createSavepoint() throws SQLException {
    physical();
    return super.createSavepoint();
  }

  /**
   * Throws if the transaction must not commit.
   *
   * @param unseenStatements whether statements may have gone past the guards
   */
  public void checkMayCommit(boolean unseenStatements) throws SQLException {
    if (unseenStatements) {
      physical();
      liveness().probeBeforeCommit();
    }
    Connection connection = borrowed;
    if (connection != null) {
      checkMayCommit(connection);
    }
  }

  /** Changes back what the guards have set. They go on guarding the handles in use. */
  public void restoreSettings() throws SQLException {
    undoSettings();
  }

  /**
   * To call after a failed commit or rollback, and before the framework restores auto-commit, which
   * would commit the work.
   *
   * @return whether the database still answers
   */
  public boolean dropPendingWork() {
    try {
      Connection connection = physical();
      if (!connection.getAutoCommit()) {
        rollback();
      }
      return connection.isValid(Liveness.VALIDATION_SECONDS);
    } catch (Throwable failure) {
      // The caller is about to hear of the first failure, from which this one follows.
      spoiled = true;
      return false;
    }
  }

  /** Ends the guards' use of the connection, and discards it if its state is in doubt. */
  public void end() {
    Connection connection = borrowed;
    owner = null;
    borrowed = null;
    if (connection == null) {
      return;
    }
    try {
      if (spoiled) {
        Pool.discard(connection);
      } else {
        undoSettings();
      }
    } catch (Throwable failure) {
      discardAfter(failure, connection);
      Failures.log("The connection of " + name() + " could not be cleaned up.", failure);
    }
  }
}
