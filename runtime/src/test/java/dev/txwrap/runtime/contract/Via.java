package dev.txwrap.runtime.contract;

import static dev.txwrap.runtime.testing.TestDatabase.H2;
import static dev.txwrap.runtime.testing.TestDatabase.POSTGRESQL;

import dev.txwrap.runtime.testing.TestDatabase;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;

/** The ways in which JDBC runs a piece of SQL. */
enum Via {
  EXECUTE,
  UPDATE,
  LARGE_UPDATE,
  UPDATE_WITH_KEYS,
  BATCH,
  PREPARED,
  PREPARED_WITH_KEYS,
  PREPARED_BATCH,
  CALLABLE;

  /** SQLite has no calls, and MariaDB's driver takes nothing but a routine in one. */
  static List<Via> takingAnySql(TestDatabase database) {
    return Stream.of(values())
        .filter(via -> via != CALLABLE || database == H2 || database == POSTGRESQL)
        .toList();
  }

  Object run(Connection connection, String sql) throws SQLException {
    try (Statement statement = open(connection, sql)) {
      return switch (this) {
        case EXECUTE -> statement.execute(sql);
        case UPDATE -> statement.executeUpdate(sql);
        case LARGE_UPDATE -> statement.executeLargeUpdate(sql);
        case UPDATE_WITH_KEYS -> statement.executeUpdate(sql, Statement.RETURN_GENERATED_KEYS);
        case BATCH -> {
          statement.addBatch(sql);
          yield statement.executeBatch();
        }
        case PREPARED, CALLABLE -> ((PreparedStatement) statement).execute();
        case PREPARED_WITH_KEYS -> ((PreparedStatement) statement).executeUpdate();
        case PREPARED_BATCH -> {
          ((PreparedStatement) statement).addBatch();
          yield statement.executeLargeBatch();
        }
      };
    }
  }

  private Statement open(Connection connection, String sql) throws SQLException {
    return switch (this) {
      case EXECUTE, UPDATE, LARGE_UPDATE, UPDATE_WITH_KEYS, BATCH -> connection.createStatement();
      case PREPARED, PREPARED_BATCH -> connection.prepareStatement(sql);
      case PREPARED_WITH_KEYS -> connection.prepareStatement(sql, Statement.RETURN_GENERATED_KEYS);
      case CALLABLE -> connection.prepareCall(sql);
    };
  }
}
