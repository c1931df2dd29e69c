package dev.txwrap.sample;

import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.OptionalLong;

/** Plain JDBC. {@code withConnection} lends the transaction's connection and translates errors. */
final class Sql {
  private final JdbcTransactionManager manager;

  Sql(JdbcTransactionManager manager) {
    this.manager = manager;
  }

  int update(String sql, Object... values) {
    return manager.withConnection(
        connection -> {
          try (PreparedStatement statement = connection.prepareStatement(sql)) {
            return bind(statement, values).executeUpdate();
          }
        });
  }

  OptionalLong selectLong(String sql, Object... values) {
    return manager.withConnection(
        connection -> {
          try (PreparedStatement statement = connection.prepareStatement(sql);
              ResultSet row = bind(statement, values).executeQuery()) {
            return row.next() ? OptionalLong.of(row.getLong(1)) : OptionalLong.empty();
          }
        });
  }

  private static PreparedStatement bind(PreparedStatement statement, Object[] values)
      throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }
}
