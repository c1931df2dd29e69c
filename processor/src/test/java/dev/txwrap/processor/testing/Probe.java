package dev.txwrap.processor.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.TransactionManager;
import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.h2.jdbcx.JdbcDataSource;

/** What a scenario runs on: a real manager over H2 that records the scopes that wrappers open. */
public final class Probe implements AutoCloseable {
  /** A call on a wrapper. */
  public interface Call {
    void run() throws Throwable;
  }

  private final JdbcDataSource database = new JdbcDataSource();
  private final JdbcTransactionManager real;
  private final TransactionManager recording;
  private final List<TransactionDefinition> opened = new ArrayList<>();
  private Connection observer;

  public Probe() {
    database.setURL("jdbc:h2:mem:" + UUID.randomUUID());
    real = JdbcTransactionManager.of(database);
    recording =
        (TransactionManager)
            Proxy.newProxyInstance(
                Probe.class.getClassLoader(),
                new Class<?>[] {TransactionManager.class},
                (proxy, method, arguments) -> {
                  if (method.getName().equals("getTransaction")) {
                    opened.add((TransactionDefinition) arguments[0]);
                  }
                  try {
                    return method.invoke(real, arguments);
                  } catch (InvocationTargetException e) {
                    throw e.getCause();
                  }
                });
  }

  /** The manager whose scopes {@link #opens} sees. */
  public TransactionManager manager() {
    return recording;
  }

  /** The manager behind {@link #manager}. */
  public JdbcTransactionManager real() {
    return real;
  }

  public JdbcTransactionManager named(String name) {
    return JdbcTransactionManager.builder(database).name(name).build();
  }

  /** The definitions of the scopes that the call opens. */
  public List<TransactionDefinition> definitions(Call call) {
    opened.clear();
    try {
      call.run();
    } catch (Throwable e) {
      throw new AssertionError("The call threw " + e, e);
    }
    return List.copyOf(opened);
  }

  /**
   * Asserts that the call opens exactly these scopes. Each is a definition's name and, if it has a
   * timeout, a colon and the seconds: fixtures tell annotations apart by their timeouts.
   */
  public void opens(Call call, String... scopes) {
    assertThat(definitions(call).stream().map(Probe::describe)).containsExactly(scopes);
  }

  public static String describe(TransactionDefinition definition) {
    return definition.name() + definition.timeout().map(t -> ":" + t.toSeconds()).orElse("");
  }

  /** What the call throws. */
  public Throwable thrownBy(Call call) {
    try {
      call.run();
    } catch (Throwable e) {
      return e;
    }
    throw new AssertionError("The call threw nothing");
  }

  /** Inserts a row in the current scope. */
  public void write(String row) {
    observer();
    real.withConnection(
        connection -> {
          try (var insert = connection.prepareStatement("insert into log(text) values (?)")) {
            insert.setString(1, row);
            return insert.executeUpdate();
          }
        });
  }

  /** Asserts the rows that a second connection sees. */
  public void stored(String... expected) {
    List<String> rows = new ArrayList<>();
    try (Statement query = observer().createStatement();
        ResultSet result = query.executeQuery("select text from log order by id")) {
      while (result.next()) {
        rows.add(result.getString(1));
      }
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
    assertThat(rows).containsExactly(expected);
  }

  public static void same(Object actual, Object expected) {
    assertThat(actual).isEqualTo(expected);
  }

  /** Most scenarios run no SQL, so the database starts at first use. */
  private Connection observer() {
    if (observer == null) {
      try {
        observer = database.getConnection();
        try (Statement ddl = observer.createStatement()) {
          ddl.execute("create table log(id int generated always as identity, text varchar)");
        }
      } catch (SQLException e) {
        throw new AssertionError(e);
      }
    }
    return observer;
  }

  @Override
  public void close() throws SQLException {
    assertThat(real.inTransaction()).as("a transaction is left open").isFalse();
    if (observer != null) {
      observer.close();
    }
  }
}
