package dev.txwrap.integration.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.txwrap.integration.testing.Table;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.TransactionListener;
import dev.txwrap.runtime.exception.DataIntegrityViolationException;
import dev.txwrap.runtime.exception.DuplicateKeyException;
import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

final class TransactionsPageTest {
  @AutoClose private final Table table = new Table(Table.newH2Url());
  private final DataSource pool = new DriverManagerDataSource(table.url());

  TransactionsPageTest() throws SQLException {}

  @Test
  void aReportRunsOnTheReplicaAndTheListenerSeesIt() throws SQLException {
    try (Table replica = new Table(Table.newH2Url())) {
      DataSource replicaPool = new DriverManagerDataSource(replica.url());
      replica.insert(replicaPool, "A");
      List<String> committed = new ArrayList<>();
      TransactionListener listener =
          new TransactionListener() {
            @Override
            public void onCommit(TransactionDefinition definition) {
              committed.add(definition.name());
            }
          };
      JdbcTransactionManager manager =
          JdbcTransactionManager.builder(pool).readReplica(replicaPool).listener(listener).build();
      Orders orders = new Orders_Tx(manager, manager, replica);

      TransactionDefinition report =
          TransactionDefinition.builder().name("report").readOnly(true).build();
      int count = manager.execute(report, status -> orders.count());

      assertThat(count).isEqualTo(1);
      assertThat(committed).containsExactly("report");
    }
  }

  @Test
  void anOrderOutlivesTheFailureOfItsLog() throws SQLException {
    table.insert(pool, "log of B");
    Orders orders = ordersOn(JdbcTransactionManager.of(pool));

    orders.place("A");
    orders.place("B");

    assertThat(table.committed()).containsExactly("A", "B", "log of A", "log of B");
    assertThat(orders.unlogged).containsExactly("B");
  }

  @Test
  void onlyACommittedShipmentIsMailed() {
    Orders orders = ordersOn(JdbcTransactionManager.of(pool));

    orders.ship("A");
    assertThatThrownBy(() -> orders.ship("A")).isInstanceOf(DuplicateKeyException.class);

    assertThat(orders.mailed).containsExactly("A");
  }

  @Test
  void aTranslationOfOnesOwnComesFirst() throws SQLException {
    table.execute("alter table " + table.name() + " add check (name <> 'refused')");
    Orders orders =
        ordersOn(
            JdbcTransactionManager.builder(pool)
                .translator(e -> "23513".equals(e.getSQLState()) ? new RuleBroken(e) : null)
                .build());

    assertThatThrownBy(() -> orders.ship("refused")).isInstanceOf(RuleBroken.class);
  }

  private Orders ordersOn(JdbcTransactionManager manager) {
    return new Orders_Tx(manager, manager, table);
  }

  private static final class RuleBroken extends DataIntegrityViolationException {
    private static final long serialVersionUID = 1;

    RuleBroken(SQLException cause) {
      super("A business rule is broken.", cause);
    }
  }
}
