package dev.txwrap.runtime.jdbc.internal;

import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Hands out the connection that fits the calling thread's scope. */
final class ScopedDataSource implements DataSource {
  private final Connections connections;
  private final DataSource pool;
  private final boolean evenOutsideScopes;

  ScopedDataSource(Connections connections, DataSource pool, boolean evenOutsideScopes) {
    this.connections = connections;
    this.pool = pool;
    this.evenOutsideScopes = evenOutsideScopes;
  }

  @Override
  public Connection getConnection() throws SQLException {
    return connections.get(evenOutsideScopes);
  }

  @Override
  public Connection getConnection(String username, String password) throws SQLException {
    throw new SQLFeatureNotSupportedException(
        "A connection under other credentials could not take part in the transaction. Build a"
            + " manager on a data source that has them.");
  }

  @Override
  public @Nullable PrintWriter getLogWriter() throws SQLException {
    return pool.getLogWriter();
  }

  @Override
  public void setLogWriter(@Nullable PrintWriter out) throws SQLException {
    pool.setLogWriter(out);
  }

  @Override
  public int getLoginTimeout() throws SQLException {
    return pool.getLoginTimeout();
  }

  @Override
  public void setLoginTimeout(int seconds) throws SQLException {
    pool.setLoginTimeout(seconds);
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    return pool.getParentLogger();
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return type.isInstance(this) ? type.cast(this) : pool.unwrap(type);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) throws SQLException {
    return type.isInstance(this) || pool.isWrapperFor(type);
  }
}
