package dev.txwrap.runtime.jdbc.internal;

import dev.txwrap.runtime.internal.Database;
import dev.txwrap.runtime.internal.Failures;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** The user's data source, pooled or not, and the database behind it. */
final class Pool {
  private final DataSource dataSource;
  final ThreadScopes scopes;

  /** Racing threads compute equal, immutable values. */
  private @Nullable Database database;

  Pool(DataSource dataSource, ThreadScopes scopes) {
    if (dataSource instanceof ScopedDataSource) {
      throw new IllegalArgumentException(
          "This data source is another manager's dataSource(). Build the manager on the pool"
              + " itself, or share the first manager.");
    }
    this.dataSource = dataSource;
    this.scopes = scopes;
  }

  Connection borrow() throws SQLException {
    try {
      return Objects.requireNonNull(dataSource.getConnection(), "the data source returned null");
    } catch (SQLException | RuntimeException failure) {
      List<String> holders = new ArrayList<>();
      for (JdbcTransaction suspended : scopes.suspended()) {
        if (suspended.holdsConnection()) {
          holders.add(suspended.name());
        }
      }
      throw Refusals.noConnection(holders, failure);
    }
  }

  void identify(Connection connection) throws SQLException {
    if (database == null) {
      database = Database.of(connection.getMetaData());
    }
  }

  /** Known to any thread that has borrowed a connection. */
  Database database() {
    return Objects.requireNonNull(database);
  }

  /**
   * Makes sure that nobody uses the physical connection again. Each step may fail or do nothing: H2
   * and SQLite ignore {@code abort}, and a pool's {@code close} alone would lend the pending work
   * to the next borrower.
   */
  static void discard(Connection connection) throws SQLException {
    Throwable failure = null;
    Connection physical = connection;
    try {
      physical = connection.unwrap(Connection.class);
    } catch (Throwable unwrapping) {
      failure = unwrapping;
    }
    try {
      connection.abort(Runnable::run);
    } catch (Throwable aborting) {
      failure = Failures.combine(failure, aborting);
    }
    askPoolToEvict(connection);
    try {
      physical.close();
      failure = null;
    } catch (Throwable closing) {
      failure = Failures.combine(failure, closing);
    }
    try {
      connection.close();
    } catch (Throwable closing) {
      // A pool's own clean-up fails on a closed connection, which is as it should be.
      Failures.combineIfAny(failure, closing);
    }
    if (failure != null) {
      throw new SQLException("The connection could not be discarded.", failure);
    }
  }

  /**
   * JDBC has no call for this. A pool evicts a connection when it sees it fail with SQLState class
   * 08, which H2 and SQLite never raise; HikariCP would lend the closed connection out again. So
   * the driver gets an argument that raises it.
   */
  private static void askPoolToEvict(Connection connection) {
    try {
      connection.rollback(new LostSavepoint());
    } catch (Throwable expected) {
      // It has served its purpose on the way here.
    }
  }

  private static final class LostSavepoint implements Savepoint {
    @Override
    public int getSavepointId() throws SQLException {
      throw lost();
    }

    @Override
    public String getSavepointName() throws SQLException {
      throw lost();
    }

    /** All that H2 asks of a savepoint that is not its own. */
    @Override
    public String toString() {
      throw Failures.rethrow(lost());
    }

    private static SQLException lost() {
      return new SQLException("txwrap has discarded this connection.", "08003");
    }
  }
}
