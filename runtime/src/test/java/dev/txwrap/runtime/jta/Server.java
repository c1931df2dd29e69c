package dev.txwrap.runtime.jta;

import dev.txwrap.runtime.testing.Pooling;
import dev.txwrap.runtime.testing.Store;
import dev.txwrap.runtime.testing.TestDatabase;
import io.agroal.api.AgroalDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;

/** A table, and the XA pool that reaches it. */
record Server(Store store, AgroalDataSource pool) implements AutoCloseable {
  static Server of(TestDatabase database) throws SQLException {
    Store store = new Store(database, Pooling.NO_POOL, 1);
    return new Server(store, Narayana.xaPool(store));
  }

  int insert(JtaTransactionManager manager, String name) throws SQLException {
    return insert(manager.dataSource(pool), name);
  }

  int insert(DataSource source, String name) throws SQLException {
    try (Connection connection = source.getConnection()) {
      return store.insert(connection, name);
    }
  }

  @Override
  public void close() throws SQLException {
    pool.close();
    store.close();
  }
}
