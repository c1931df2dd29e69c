package dev.txwrap.runtime.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.txwrap.runtime.SqlExceptionTranslator;
import dev.txwrap.runtime.exception.IllegalTransactionStateException;
import dev.txwrap.runtime.testing.Pooling;
import dev.txwrap.runtime.testing.RecordingListener;
import dev.txwrap.runtime.testing.Store;
import dev.txwrap.runtime.testing.TestDatabase;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** A store and a manager over it, which one test uses at a time. */
final class Rig {
  static final String MANAGER_NAME = "orders";
  private static final int POOL_SIZE = 4;

  final ManagerAdapter adapter;
  final Store store;
  final ManagerUnderTest subject;
  final RecordingListener listener = new RecordingListener();
  final Deque<AutoCloseable> cleanUps = new ArrayDeque<>();
  volatile SqlExceptionTranslator translator = failure -> null;

  Rig(ManagerAdapter adapter, TestDatabase database, Pooling pooling) throws Exception {
    this.adapter = adapter;
    this.store = new Store(database, pooling, POOL_SIZE);
    this.subject =
        adapter.open(
            store,
            builder -> {
              builder.name(MANAGER_NAME);
              builder.listener(listener);
              builder.translator(failure -> translator.translate(failure));
            });
  }

  void assertCleanAndReset() throws Exception {
    Thread.interrupted();
    runCleanUps();
    assertThat(subject.manager().inTransaction()).as("a transaction is left open").isFalse();
    assertThatThrownBy(subject.manager()::current, "a scope is left open")
        .isInstanceOf(IllegalTransactionStateException.class);
    subject.assertClean();
    assertThat(store.borrowed()).as("connections not given back").isZero();
    List<String> rows = store.rows();
    if (assertIdleConnectionsAreClean()) {
      assertThat(store.rows()).as("rows after the next borrowers' commits").isEqualTo(rows);
    }
    if (!rows.isEmpty()) {
      store.clear();
    }
    listener.clear();
    translator = failure -> null;
  }

  /** Does on each pooled connection what its next borrower might. False if there is none. */
  private boolean assertIdleConnectionsAreClean() throws SQLException {
    List<Connection> connections = store.physicalConnections();
    for (Connection connection : connections) {
      try (Statement statement = connection.createStatement()) {
        assertThat(statement.getQueryTimeout()).as("a leaked query timeout").isZero();
        // Fails if read-only has leaked.
        statement.executeUpdate("update " + store.table() + " set amount = 0 where 1 = 0");
        if (store.database() == TestDatabase.SQLITE) {
          try (ResultSet wait = statement.executeQuery("pragma busy_timeout")) {
            assertThat(wait.next() ? wait.getInt(1) : 0).as("a leaked lock wait").isEqualTo(3000);
          }
        }
        if (!connection.getAutoCommit()) {
          connection.commit();
        }
      }
    }
    return !connections.isEmpty();
  }

  private void runCleanUps() throws Exception {
    while (!cleanUps.isEmpty()) {
      cleanUps.pop().close();
    }
  }

  void close() {
    try (store) {
      subject.close();
    } catch (Exception failure) {
      throw new IllegalStateException("Could not close the rig on " + store, failure);
    }
  }
}
