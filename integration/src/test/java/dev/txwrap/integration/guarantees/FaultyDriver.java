package dev.txwrap.integration.guarantees;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.ibatis.datasource.unpooled.UnpooledDataSource;

/** Real connections, on which a test can make a call without parameters fail. */
final class FaultyDriver extends UnpooledDataSource {
  private final Map<String, SQLException> instead = new ConcurrentHashMap<>();
  private final Map<String, SQLException> afterwards = new ConcurrentHashMap<>();

  FaultyDriver(String url) {
    setUrl(url);
  }

  /** The next call throws, and never reaches the database. */
  SQLException failNext(String call, String sqlState) {
    return instead.computeIfAbsent(call, key -> new SQLException(call + " failed", sqlState));
  }

  /** The next call reaches the database, and its reply is lost. */
  SQLException loseNextReply(String call) {
    return afterwards.computeIfAbsent(call, key -> new SQLException("No reply", "08006"));
  }

  @Override
  public Connection getConnection() throws SQLException {
    throwIfPlanned(instead.remove("getConnection"));
    Connection real = DriverManager.getConnection(getUrl());
    return (Connection)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Connection.class},
            (proxy, method, arguments) -> call(real, method, arguments));
  }

  private Object call(Connection real, Method method, Object[] arguments) throws Throwable {
    String call = method.getParameterCount() == 0 ? method.getName() : "";
    throwIfPlanned(instead.remove(call));
    try {
      Object result = method.invoke(real, arguments);
      throwIfPlanned(afterwards.remove(call));
      return result;
    } catch (InvocationTargetException thrown) {
      throw thrown.getCause();
    }
  }

  private static void throwIfPlanned(SQLException planned) throws SQLException {
    if (planned != null) {
      throw planned;
    }
  }
}
