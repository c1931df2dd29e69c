package dev.txwrap.runtime.jdbc.internal;

import dev.txwrap.runtime.internal.Database;
import dev.txwrap.runtime.internal.Failures;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * Enforces read-only for one statement outside our transactions, on a database that can do so only
 * inside one. A setting for the session would cost more, and leak behind a transaction pooler.
 */
final class ReadOnlyFence {
  private ReadOnlyFence() {}

  static <S, R> R run(Lease lease, Statement statement, S target, SqlCall<S, R> call)
      throws SQLException {
    Connection connection = lease.physical();
    boolean ownTransaction = connection.getAutoCommit();
    int fetchSize = statement.getFetchSize();
    boolean spoiledBefore = lease.spoiled;
    // Until auto-commit is back, the connection is not fit for the pool.
    lease.spoiled = true;
    if (ownTransaction) {
      connection.setAutoCommit(false);
      // A cursor would not outlive the commit, and auto-commit has none either.
      statement.setFetchSize(0);
    }
    R result;
    try {
      result = call.on(target);
      if (hasWritten(connection, lease.database())) {
        throw Refusals.readOnly(lease.name());
      }
    } catch (Throwable failure) {
      try {
        connection.rollback();
        end(connection, statement, ownTransaction, fetchSize);
        lease.spoiled = spoiledBefore;
      } catch (Throwable ending) {
        Failures.suppress(failure, ending);
      }
      throw failure;
    }
    end(connection, statement, ownTransaction, fetchSize);
    lease.spoiled = spoiledBefore;
    return result;
  }

  /** For a database that cannot refuse a write, but shows it afterwards. */
  static boolean hasWritten(Connection connection, Database database) throws SQLException {
    return database.readOnly() == Database.ReadOnly.CHECK_TRANSACTION_ID
        && OwnSql.query(connection, "select transaction_id()") != null;
  }

  private static void end(
      Connection connection, Statement statement, boolean ownTransaction, int fetchSize)
      throws SQLException {
    if (ownTransaction) {
      connection.setAutoCommit(true);
      statement.setFetchSize(fetchSize);
    }
  }
}
