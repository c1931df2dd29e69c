package dev.txwrap.runtime.jdbc.internal;

import dev.txwrap.runtime.internal.Database;
import dev.txwrap.runtime.internal.Failures;
import java.sql.Connection;
import java.sql.SQLException;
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
    Throwable unwrapping = null;
    Throwable closing = null;
    Connection physical = connection;
    try {
      physical = connection.unwrap(Connection.class);
    } catch (Throwable failure) {
      unwrapping = failure;
    }
    try {
      try {
        connection.abort(Runnable::run);
      } finally {
        Eviction.request(connection);
      }
    } catch (Throwable ignored) {
      // Closing decides. Nothing is done about this first, since the stack may have run out.
    }
    try {
      physical.close();
    } catch (Throwable failure) {
      closing = failure;
    }
    try {
      connection.close();
    } catch (Throwable failure) {
      // A pool's own clean-up fails on a closed connection, which is as it should be.
      closing = closing == null ? null : Failures.combine(closing, failure);
    }
    if (closing != null) {
      throw new SQLException(
          "The connection could not be discarded.", Failures.combine(closing, unwrapping));
    }
  }
}
