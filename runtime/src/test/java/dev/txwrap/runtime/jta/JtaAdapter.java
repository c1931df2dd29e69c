package dev.txwrap.runtime.jta;

import static org.assertj.core.api.Assertions.assertThat;

import dev.txwrap.runtime.ManagerBuilder;
import dev.txwrap.runtime.contract.Guarantee;
import dev.txwrap.runtime.contract.ManagerAdapter;
import dev.txwrap.runtime.contract.ManagerUnderTest;
import dev.txwrap.runtime.testing.Pooling;
import dev.txwrap.runtime.testing.Store;
import dev.txwrap.runtime.testing.TestDatabase;
import io.agroal.api.AgroalDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import javax.sql.DataSource;

/** Fits {@link JtaTransactionManager}, on Narayana and an XA pool of Agroal's, to the suite. */
public final class JtaAdapter implements ManagerAdapter {
  @Override
  public Set<Guarantee> guarantees() {
    return EnumSet.complementOf(
        EnumSet.of(Guarantee.SAVEPOINTS, Guarantee.ISOLATION, Guarantee.ENFORCED_READ_ONLY));
  }

  @Override
  public List<Pooling> poolings(TestDatabase database) {
    return database == TestDatabase.SQLITE ? List.of() : List.of(Pooling.NO_POOL);
  }

  @Override
  public ManagerUnderTest open(Store store, Consumer<ManagerBuilder<?>> settings)
      throws SQLException {
    JtaTransactionManager.Builder builder = JtaTransactionManager.builder(Narayana.JTA);
    settings.accept(builder);
    return new Subject(builder.build(), Narayana.xaPool(store), store);
  }

  private record Subject(JtaTransactionManager manager, AgroalDataSource pool, Store store)
      implements ManagerUnderTest {
    @Override
    public DataSource dataSource() {
      return manager.dataSource(pool);
    }

    @Override
    public void write(String name) throws SQLException {
      try (Connection connection = dataSource().getConnection()) {
        store.insert(connection, name);
      }
    }

    @Override
    public void assertClean() throws Exception {
      assertThat(Narayana.JTA.getTransaction()).as("the thread's JTA transaction").isNull();
      assertThat(pool.getMetrics().activeCount()).as("XA connections not given back").isZero();
    }

    @Override
    public void close() {
      pool.close();
    }
  }
}
