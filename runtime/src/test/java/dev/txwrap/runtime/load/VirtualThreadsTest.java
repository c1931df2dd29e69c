package dev.txwrap.runtime.load;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.txwrap.annotations.Propagation;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.TransactionStatus;
import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import dev.txwrap.runtime.testing.Pooling;
import dev.txwrap.runtime.testing.Store;
import dev.txwrap.runtime.testing.TestDatabase;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

@EnabledForJreRange(min = JRE.JAVA_21)
final class VirtualThreadsTest {
  private static final int THREADS = 10_000;
  private static final int CONNECTIONS = 10;
  private static final TransactionDefinition NESTED =
      TransactionDefinition.builder().propagation(Propagation.NESTED).build();

  private final CountDownLatch allInATransaction = new CountDownLatch(THREADS);

  @Test
  void tenThousandOpenTransactionsShareTenConnectionsAndEachKeepsItsOwnOutcome() throws Exception {
    try (Store store = new Store(TestDatabase.H2, Pooling.HIKARI, CONNECTIONS)) {
      HikariDataSource pool = (HikariDataSource) store.pool();
      pool.getHikariConfigMXBean().setConnectionTimeout(120_000);
      JdbcTransactionManager manager = JdbcTransactionManager.of(pool);
      List<Callable<List<String>>> tasks = new ArrayList<>();
      for (int i = 0; i < THREADS; i++) {
        int id = i;
        tasks.add(() -> rowsThatShouldStay(manager, store, id));
      }
      List<String> expected = new ArrayList<>();

      // The sources are Java 17.
      var threads =
          (ExecutorService)
              Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
      try {
        for (Future<List<String>> task : threads.invokeAll(tasks)) {
          expected.addAll(task.get());
        }
      } finally {
        threads.shutdown();
      }

      assertThat(expected).hasSize(THREADS / 4 * 3);
      assertThat(store.rows()).isEqualTo(expected.stream().sorted().toList());
      assertThat(pool.getHikariPoolMXBean().getActiveConnections()).isZero();
    }
  }

  /** Of four threads, one keeps both rows, one only its outer row, and two neither. */
  private List<String> rowsThatShouldStay(JdbcTransactionManager manager, Store store, int id)
      throws Exception {
    boolean outerThrows = id % 2 == 1;
    boolean nestedMarks = id % 4 >= 2;
    try {
      manager.execute(
          TransactionDefinition.DEFAULT,
          status -> {
            allInATransaction.countDown();
            allInATransaction.await();
            write(manager, store, status, "outer" + id);
            manager.execute(
                NESTED,
                nested -> {
                  write(manager, store, nested, "nested" + id);
                  if (nestedMarks) {
                    nested.setRollbackOnly();
                  }
                  return null;
                });
            if (outerThrows) {
              throw new IOException();
            }
            return null;
          });
    } catch (IOException rolledBack) {
      return List.of();
    } finally {
      assertThat(manager.inTransaction()).isFalse();
    }
    return nestedMarks ? List.of("outer" + id) : List.of("outer" + id, "nested" + id);
  }

  /** Gives up the carrier thread while it holds the connection. */
  @SuppressWarnings("ThreadPriorityCheck")
  private static void write(
      JdbcTransactionManager manager, Store store, TransactionStatus scope, String name) {
    manager.withConnection(connection -> store.insert(connection, name));
    Thread.yield();
    assertThat(manager.current()).isSameAs(scope);
  }
}
