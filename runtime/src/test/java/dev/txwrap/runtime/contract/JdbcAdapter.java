package dev.txwrap.runtime.contract;

import dev.txwrap.runtime.ManagerBuilder;
import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import dev.txwrap.runtime.testing.Store;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import javax.sql.DataSource;

/** Fits {@link JdbcTransactionManager} to the suite. */
public final class JdbcAdapter implements ManagerAdapter {
  @Override
  public Set<Guarantee> guarantees() {
    return EnumSet.allOf(Guarantee.class);
  }

  @Override
  public ManagerUnderTest open(Store store, Consumer<ManagerBuilder<?>> settings) {
    JdbcTransactionManager.Builder builder = JdbcTransactionManager.builder(store.pool());
    settings.accept(builder);
    return new Subject(builder.build(), store);
  }

  private record Subject(JdbcTransactionManager manager, Store store) implements ManagerUnderTest {
    @Override
    public DataSource dataSource() {
      return manager.dataSource();
    }

    @Override
    public void execute(String sql) {
      manager.withConnection(connection -> Via.EXECUTE.run(connection, sql));
    }

    @Override
    public void write(String name) {
      manager.withConnection(connection -> store.insert(connection, name));
    }
  }
}
