package library;

import java.sql.Connection;
import java.sql.SQLException;

public final class Invoices {
  private Invoices() {}

  public static void archive(Connection connection, long id) throws SQLException {}

  public static void copy(java.sql.ResultSet rows, StringBuilder to) throws SQLException {}
}
