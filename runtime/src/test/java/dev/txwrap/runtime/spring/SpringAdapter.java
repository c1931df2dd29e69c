package dev.txwrap.runtime.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.txwrap.runtime.ManagerBuilder;
import dev.txwrap.runtime.contract.Guarantee;
import dev.txwrap.runtime.contract.ManagerAdapter;
import dev.txwrap.runtime.contract.ManagerUnderTest;
import dev.txwrap.runtime.testing.Pooling;
import dev.txwrap.runtime.testing.Store;
import dev.txwrap.runtime.testing.TestDatabase;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Fits {@link SpringTransactionManager}, on Spring's JDBC manager, to the suite. */
public final class SpringAdapter implements ManagerAdapter {
  @Override
  public Set<Guarantee> guarantees() {
    return EnumSet.complementOf(
        EnumSet.of(Guarantee.CONNECTION_AT_FIRST_USE, Guarantee.SCOPED_DATA_SOURCE));
  }

  @Override
  public List<Pooling> poolings(TestDatabase database) {
    return List.of(Pooling.HIKARI);
  }

  @Override
  public ManagerUnderTest open(Store store, Consumer<ManagerBuilder<?>> settings) {
    SpringTransactionManager.Builder builder =
        SpringTransactionManager.builder(new DataSourceTransactionManager(store.pool()));
    settings.accept(builder);
    TransactionAwareDataSourceProxy dataSource = new TransactionAwareDataSourceProxy(store.pool());
    dataSource.setLazyTransactionalConnections(false);
    return new Subject(builder.build(), dataSource, store);
  }

  @Override
  public Optional<String> leftOut(String test, TestDatabase database) {
    return test.equals("aClosedHandleTakesNoWorkWhileOthersStillDo")
            || test.equals("nothingOfATransactionWorksAfterItsEndOrTouchesTheNextOne")
        ? Optional.of("Spring's proxy has its own idea of when a connection is closed.")
        : Optional.empty();
  }

  public static void assertThreadIsClean() {
    assertThat(TransactionSynchronizationManager.getResourceMap()).isEmpty();
    assertThat(TransactionSynchronizationManager.isSynchronizationActive()).isFalse();
  }

  private record Subject(SpringTransactionManager manager, DataSource dataSource, Store store)
      implements ManagerUnderTest {
    @Override
    public void write(String name) {
      execute(store.insertSql(name));
    }

    @Override
    public void execute(String sql) {
      new JdbcTemplate(store.pool()).execute(sql);
    }

    @Override
    public void assertClean() {
      assertThreadIsClean();
    }
  }
}
