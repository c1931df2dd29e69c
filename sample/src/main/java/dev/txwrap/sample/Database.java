package dev.txwrap.sample;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.StringJoiner;
import java.util.UUID;
import javax.sql.DataSource;

/** A new H2 database in memory. It reads through the raw pool, so it sees only what committed. */
final class Database implements AutoCloseable {
  static final long ADA = 1;
  static final long BEN = 2;
  static final long CY = 3;

  private final HikariDataSource pool = new HikariDataSource();

  Database() throws SQLException {
    pool.setJdbcUrl("jdbc:h2:mem:" + UUID.randomUUID());
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute("runscript from 'classpath:bank.sql'");
    }
  }

  DataSource pool() {
    return pool;
  }

  String balances() throws SQLException {
    return select(
        "select owner || lpad(cast(cents / 100.0 as decimal(9, 2)), 7) from account order by id");
  }

  String journal() throws SQLException {
    return "audit rows %s, log rows %s"
        .formatted(select("select count(*) from audit"), select("select count(*) from log"));
  }

  private String select(String sql) throws SQLException {
    StringJoiner values = new StringJoiner("   ");
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) {
        values.add(rows.getString(1));
      }
    }
    return values.toString();
  }

  @Override
  public void close() {
    pool.close();
  }
}
