package shop;

import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.h2.jdbcx.JdbcDataSource;

public final class Main {
  private Main() {}

  public static void main(String[] args) throws SQLException {
    var database = new JdbcDataSource();
    database.setURL("jdbc:h2:mem:shop");
    var manager = JdbcTransactionManager.of(database);
    Shop shop = new Shop_Tx(manager, manager.dataSource());

    try (Connection watcher = database.getConnection();
        Statement statement = watcher.createStatement()) {
      statement.execute("create table sale (item varchar(20) primary key)");
      shop.sell("tea");
      try {
        shop.sell("cake", "tea");
      } catch (SQLException duplicate) {
        System.out.println("refused " + duplicate.getSQLState());
      }
      try (ResultSet rows = statement.executeQuery("select item from sale")) {
        while (rows.next()) {
          System.out.println("sold " + rows.getString(1));
        }
      }
    }
    System.out.println("module " + JdbcTransactionManager.class.getModule().getName());
  }
}
