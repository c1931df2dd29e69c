package dev.txwrap.runtime.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.txwrap.annotations.Propagation;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.TransactionStatus;
import dev.txwrap.runtime.testing.Pooling;
import dev.txwrap.runtime.testing.Store;
import dev.txwrap.runtime.testing.TestDatabase;
import java.sql.SQLException;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Our manager and Spring's, over one table. */
abstract class SpringCase {
  Store store;
  DataSourceTransactionManager spring;
  SpringTransactionManager manager;
  JdbcTemplate jdbc;

  final void open(TestDatabase database, Pooling pooling) throws SQLException {
    store = new Store(database, pooling, 3);
    use(store.pool());
  }

  final void use(DataSource pool) {
    spring = new DataSourceTransactionManager(pool);
    manager = SpringTransactionManager.of(spring);
    jdbc = new JdbcTemplate(pool);
  }

  @AfterEach
  final void leavesNothingBehind() throws SQLException {
    try (Store closing = store) {
      SpringAdapter.assertThreadIsClean();
      assertThat(closing == null ? 0 : closing.borrowed()).isZero();
    }
  }

  final void ours(Consumer<TransactionStatus> work) {
    ours(Propagation.REQUIRED, work);
  }

  final void ours(Propagation propagation, Consumer<TransactionStatus> work) {
    manager.execute(
        TransactionDefinition.builder().name("Shop.order").propagation(propagation).build(),
        status -> {
          work.accept(status);
          return null;
        });
  }

  final void theirs(Consumer<org.springframework.transaction.TransactionStatus> work) {
    theirs(Propagation.REQUIRED, work);
  }

  final void theirs(
      Propagation propagation, Consumer<org.springframework.transaction.TransactionStatus> work) {
    TransactionTemplate template = new TransactionTemplate(spring);
    template.setPropagationBehaviorName("PROPAGATION_" + propagation);
    template.executeWithoutResult(work);
  }

  final void insert(String name) {
    jdbc.update(store.insertSql(name));
  }

  final void insertAgainAndCatch(String name) {
    org.assertj.core.api.Assertions.assertThatThrownBy(() -> insert(name))
        .isInstanceOf(org.springframework.dao.DuplicateKeyException.class);
  }

  final void assertStored(String... names) throws SQLException {
    assertThat(store.rows()).containsExactly(names);
  }
}
