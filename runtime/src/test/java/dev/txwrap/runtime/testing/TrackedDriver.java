package dev.txwrap.runtime.testing;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.List;
import java.util.Properties;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Hands out the driver's own connections, and knows which of them are still open. */
final class TrackedDriver extends DriverManagerDataSource {
  private final Queue<Connection> handedOut = new ConcurrentLinkedQueue<>();

  TrackedDriver(String url) {
    super(url);
  }

  @Override
  protected Connection getConnectionFromDriver(Properties properties) throws SQLException {
    Connection connection = super.getConnectionFromDriver(properties);
    handedOut.add(connection);
    return connection;
  }

  List<Connection> open() throws SQLException {
    for (Iterator<Connection> each = handedOut.iterator(); each.hasNext(); ) {
      if (each.next().isClosed()) {
        each.remove();
      }
    }
    return List.copyOf(handedOut);
  }
}
