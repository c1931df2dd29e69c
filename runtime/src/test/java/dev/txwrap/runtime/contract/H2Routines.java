package dev.txwrap.runtime.contract;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/** Functions for H2, which calls them by reflection. */
public final class H2Routines {
  private H2Routines() {}

  public static int update(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return statement.executeUpdate(sql);
    }
  }
}
