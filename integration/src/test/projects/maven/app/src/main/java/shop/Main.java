package shop;

import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;

/** Calls methods that write a row and then fail, and prints what became of each row. */
public final class Main {
  interface Work {
    void run() throws Exception;
  }

  private Main() {}

  public static void main(String[] args) throws Exception {
    DataSource database = h2();
    var manager = JdbcTransactionManager.of(database);
    Work writeAndFail =
        () -> {
          update(manager.dataSource(), "insert into sale values (1)");
          throw new IOException();
        };
    Shop shop = new Shop_Tx(manager, writeAndFail);
    Till till = new Till_Tx(manager, writeAndFail);

    update(database, "create table sale (id int)");
    System.out.println("sell " + outcome(shop::sell, database));
    System.out.println("refund " + outcome(shop::refund, database));
    System.out.println("store " + outcome(shop::store, database));
    System.out.println("count " + outcome(till::count, database));
  }

  private static String outcome(Work method, DataSource database) throws Exception {
    try {
      method.run();
      return "returned";
    } catch (IOException planned) {
      return update(database, "delete from sale") == 0 ? "rolled back" : "committed";
    } catch (SQLException refused) {
      return "had no transaction";
    }
  }

  private static int update(DataSource dataSource, String sql) throws SQLException {
    try (Connection connection = dataSource.getConnection();
        Statement statement = connection.createStatement()) {
      return statement.executeUpdate(sql);
    }
  }

  /** H2 is there at run time only. */
  private static DataSource h2() throws ReflectiveOperationException {
    Class<?> type = Class.forName("org.h2.jdbcx.JdbcDataSource");
    Object dataSource = type.getConstructor().newInstance();
    type.getMethod("setURL", String.class).invoke(dataSource, "jdbc:h2:mem:shop;DB_CLOSE_DELAY=-1");
    return (DataSource) dataSource;
  }
}
