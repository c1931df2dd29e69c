package dev.txwrap.runtime.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.txwrap.annotations.Propagation;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.TransactionManager;
import dev.txwrap.runtime.TransactionStatus;
import dev.txwrap.runtime.testing.RecordingListener;
import dev.txwrap.runtime.testing.Store;
import dev.txwrap.runtime.testing.TestDatabase;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.assertj.core.api.AbstractThrowableAssert;

/** The words in which contract tests are written. Each test starts with an empty table. */
public abstract class ContractCase {
  /** The body of a transactional method. */
  @FunctionalInterface
  protected interface Work {
    void run(TransactionStatus status) throws Exception;
  }

  /** A piece of a body. */
  @FunctionalInterface
  protected interface Step {
    void run() throws Exception;
  }

  /** A checked failure of the program's own. */
  protected static final class Declined extends Exception {
    private static final long serialVersionUID = 1;

    public Declined() {}
  }

  Rig rig;
  protected TransactionManager manager;
  protected Store store;
  protected TestDatabase database;
  protected String table;
  protected RecordingListener listener;

  final void use(Rig lent) {
    rig = lent;
    manager = lent.subject.manager();
    store = lent.store;
    database = store.database();
    table = store.table();
    listener = lent.listener;
  }

  protected final boolean gives(Guarantee guarantee) {
    return rig.adapter.guarantees().contains(guarantee);
  }

  protected static TransactionDefinition.Builder outer() {
    return TransactionDefinition.builder().name("Shop.order");
  }

  protected static TransactionDefinition.Builder inner(Propagation propagation) {
    return TransactionDefinition.builder().name("Stock.take").propagation(propagation);
  }

  protected final void run(TransactionDefinition.Builder definition, Work work) throws Exception {
    manager.execute(
        definition.build(),
        status -> {
          work.run(status);
          return null;
        });
  }

  /** Runs work whose call must throw. */
  protected final AbstractThrowableAssert<?, ? extends Throwable> assertThatRun(
      TransactionDefinition.Builder definition, Work work) {
    return assertThatThrownBy(() -> run(definition, work));
  }

  /** Runs work and then throws, and checks that the caller gets that very exception. */
  protected final Declined runAndFail(TransactionDefinition.Builder definition, Work work) {
    Declined declined = new Declined();
    assertThatRun(
            definition,
            status -> {
              work.run(status);
              throw declined;
            })
        .isSameAs(declined);
    return declined;
  }

  /** Writes a row by the manager's own technology. */
  protected final void write(String name) throws Exception {
    rig.subject.write(name);
  }

  /** Writes a row by the manager's own technology, and sends it to the database. */
  protected final void writeNow(String name) throws Exception {
    rig.subject.write(name);
    rig.subject.flush();
  }

  protected final Connection connection() throws SQLException {
    return rig.subject.dataSource().getConnection();
  }

  /** Writes a row by JDBC. */
  protected final void insert(String name) throws SQLException {
    sql(store.insertSql(name));
  }

  protected final void sql(String text) throws SQLException {
    try (Connection connection = connection();
        Statement statement = connection.createStatement()) {
      statement.execute(text);
    }
  }

  /** The first column of a query, by JDBC in the current scope. */
  protected final List<String> query(String text) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Connection connection = connection();
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(text)) {
      while (rows.next()) {
        values.add(rows.getString(1));
      }
    }
    return values;
  }

  /** The rows that the current scope sees. */
  protected final List<String> visibleRows() throws SQLException {
    return query("select name from " + table + " order by name");
  }

  /** Asserts the rows that a second connection sees. */
  protected final void assertStored(String... names) throws SQLException {
    assertThat(store.rows()).as("stored rows").containsExactly(names);
  }

  protected final void assertNothingStored() throws SQLException {
    assertStored();
  }

  /** Closes something when the test is over, the newest first, before the check for leaks. */
  protected final void afterTest(AutoCloseable cleanUp) {
    rig.cleanUps.push(cleanUp);
  }

  protected static Runnable hook(Step step) {
    return () -> {
      try {
        step.run();
      } catch (RuntimeException failure) {
        throw failure;
      } catch (Exception failure) {
        throw new IllegalStateException(failure);
      }
    };
  }

  protected static <T> Future<T> onAnotherThread(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(task, "another");
    thread.setDaemon(true);
    thread.start();
    return task;
  }
}
