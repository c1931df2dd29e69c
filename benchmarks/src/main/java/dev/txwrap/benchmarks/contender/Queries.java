package dev.txwrap.benchmarks.contender;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** The JDBC that every contender runs. */
public final class Queries {
  public static final int ROWS = 1_000;
  static final int JOINS = 10;

  private Queries() {}

  public static void createTable(Connection connection) throws SQLException {
    dropTable(connection);
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          "create table txwrap_benchmark (id int primary key, owner varchar(40), cents bigint)");
    }
    try (PreparedStatement insert =
        connection.prepareStatement("insert into txwrap_benchmark values (?, ?, ?)")) {
      for (int id = 1; id <= ROWS; id++) {
        insert.setInt(1, id);
        insert.setString(2, "owner " + id);
        insert.setLong(3, id * 100L);
        insert.addBatch();
      }
      insert.executeBatch();
    }
  }

  public static void dropTable(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("drop table if exists txwrap_benchmark");
    }
  }

  /** One call that reaches the driver, and runs no SQL. */
  static int touch(Connection connection) throws SQLException {
    return connection.getHoldability();
  }

  public static long selectOne(Connection connection) throws SQLException {
    try (PreparedStatement select =
        connection.prepareStatement("select cents from txwrap_benchmark where id = ?")) {
      select.setInt(1, 7);
      try (ResultSet rows = select.executeQuery()) {
        return rows.next() ? rows.getLong(1) : -1;
      }
    }
  }

  static long readThousandRows(Connection connection) throws SQLException {
    try (PreparedStatement select =
            connection.prepareStatement("select id, owner, cents from txwrap_benchmark");
        ResultSet rows = select.executeQuery()) {
      long sum = 0;
      while (rows.next()) {
        sum += rows.getInt(1) + rows.getString(2).length() + rows.getLong(3);
      }
      return sum;
    }
  }
}
