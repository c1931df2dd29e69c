package dev.txwrap.integration.testing;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;

/** A new table of names, watched by a connection that takes no part in any transaction. */
public final class Table implements AutoCloseable {
  private final String name = "names_" + UUID.randomUUID().toString().replace("-", "");
  private final String url;
  private final Connection watcher;

  public Table(String url) throws SQLException {
    this.url = url;
    watcher = DriverManager.getConnection(url);
    execute("create table " + name + " (name varchar(40) primary key, amount int default 0)");
  }

  /** A database that lives as long as a connection to it does. */
  public static String newH2Url() {
    return "jdbc:h2:mem:" + UUID.randomUUID();
  }

  public String name() {
    return name;
  }

  public String url() {
    return url;
  }

  public void insert(DataSource dataSource, String row) throws SQLException {
    try (Connection connection = dataSource.getConnection();
        PreparedStatement insert =
            connection.prepareStatement("insert into " + name + " (name) values (?)")) {
      insert.setString(1, row);
      insert.executeUpdate();
    }
  }

  /** Runs and commits a statement beside any transaction. */
  public void execute(String sql) throws SQLException {
    try (Statement statement = watcher.createStatement()) {
      statement.execute(sql);
    }
  }

  public List<String> committed() throws SQLException {
    List<String> names = new ArrayList<>();
    try (Statement select = watcher.createStatement();
        ResultSet rows = select.executeQuery("select name from " + name + " order by name")) {
      while (rows.next()) {
        names.add(rows.getString(1));
      }
    }
    return names;
  }

  @Override
  public void close() throws SQLException {
    try (watcher) {
      execute("drop table " + name);
    }
  }
}
