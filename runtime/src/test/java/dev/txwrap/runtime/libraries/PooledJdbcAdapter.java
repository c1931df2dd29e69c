package dev.txwrap.runtime.libraries;

import dev.txwrap.runtime.ManagerBuilder;
import dev.txwrap.runtime.contract.Guarantee;
import dev.txwrap.runtime.contract.JdbcAdapter;
import dev.txwrap.runtime.contract.ManagerAdapter;
import dev.txwrap.runtime.contract.ManagerUnderTest;
import dev.txwrap.runtime.testing.Pooling;
import dev.txwrap.runtime.testing.Store;
import dev.txwrap.runtime.testing.TestDatabase;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The JDBC manager under one pooling, which is all that a library over it can tell apart. */
public final class PooledJdbcAdapter implements ManagerAdapter {
  private final JdbcAdapter jdbc = new JdbcAdapter();

  @Override
  public Set<Guarantee> guarantees() {
    return jdbc.guarantees();
  }

  @Override
  public ManagerUnderTest open(Store store, Consumer<ManagerBuilder<?>> settings) {
    return jdbc.open(store, settings);
  }

  @Override
  public List<Pooling> poolings(TestDatabase database) {
    return List.of(Pooling.HIKARI);
  }
}
