package shop;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import javax.sql.DataSource;

/** A hand-written DAO whose bodies the checks can see. */
public class Orders {
  private interface SqlWork {
    void run(Connection connection) throws SQLException;
  }

  private final DataSource dataSource;

  public Orders(DataSource dataSource) {
    this.dataSource = dataSource;
  }

  public void place(long id) throws SQLException {
    try (Connection connection = dataSource.getConnection();
        PreparedStatement statement = connection.prepareStatement(sql("orders"))) {
      statement.setLong(1, id);
      statement.executeUpdate();
    }
  }

  public void ship(long id) {
    try {
      place(id);
    } catch (SQLException e) {
      throw new StoreException(e);
    }
  }

  public void purge() {
    run(connection -> connection.createStatement().executeUpdate(sql("purged")));
  }

  /** Named like a write, but it only reads. */
  public void updateCache() throws SQLException {
    total();
  }

  public long total() throws SQLException {
    try (Connection connection = dataSource.getConnection();
        ResultSet rows = connection.createStatement().executeQuery("SELECT count(*) FROM orders")) {
      rows.next();
      return rows.getLong(1);
    }
  }

  /** Named like a write, but it stays in memory. */
  public void saveLabel(String label) {
    label.trim();
  }

  private void run(SqlWork work) {
    try (Connection connection = dataSource.getConnection()) {
      work.run(connection);
    } catch (SQLException e) {
      throw new StoreException(e);
    }
  }

  private static String sql(String table) {
    return "INSERT INTO " + table + " VALUES (?)";
  }
}
