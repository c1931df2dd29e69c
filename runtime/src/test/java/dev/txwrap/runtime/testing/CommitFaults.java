package dev.txwrap.runtime.testing;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** Spoils the next commit of a pool's connections. */
public final class CommitFaults {
  private final DataSource pool;
  private volatile Fault next;

  private enum Fault {
    REFUSED,
    REPLY_LOST
  }

  public CommitFaults(DataSource pool) {
    this.pool = pool;
  }

  /** Nothing is stored, as when a deferred constraint fails. */
  public void refuseNext() {
    next = Fault.REFUSED;
  }

  /** The work is stored, and the caller hears of a lost connection. */
  public void loseNextReply() {
    next = Fault.REPLY_LOST;
  }

  public DataSource dataSource() {
    return new DelegatingDataSource(pool) {
      @Override
      public Connection getConnection() throws SQLException {
        return spoiling(super.getConnection());
      }
    };
  }

  private Connection spoiling(Connection connection) {
    return (Connection)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Connection.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("commit")) {
                commit(connection);
                return null;
              }
              try {
                return method.invoke(connection, arguments);
              } catch (InvocationTargetException thrown) {
                throw thrown.getCause();
              }
            });
  }

  private void commit(Connection connection) throws SQLException {
    Fault fault = next;
    next = null;
    if (fault == Fault.REFUSED) {
      throw new SQLException("refused at the commit", "23503");
    }
    connection.commit();
    if (fault == Fault.REPLY_LOST) {
      throw new SQLException("the reply was lost", "08006");
    }
  }
}
