package dev.txwrap.integration.inject;

import dev.txwrap.integration.testing.Table;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.TransactionListener;
import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.h2.jdbcx.JdbcDataSource;

/** A database of its own, its manager, and the names of the transactions begun on it. */
final class Store implements TransactionListener {
  final Table table = new Table(Table.newH2Url());
  final List<String> begun = new ArrayList<>();
  final JdbcTransactionManager manager;

  Store(String managerName) throws SQLException {
    var dataSource = new JdbcDataSource();
    dataSource.setURL(table.url());
    manager = JdbcTransactionManager.builder(dataSource).name(managerName).listener(this).build();
  }

  void add(String row) {
    try {
      table.insert(manager.dataSource(), row);
    } catch (SQLException failure) {
      throw new IllegalStateException(failure);
    }
  }

  @Override
  public void onBegin(TransactionDefinition definition) {
    begun.add(definition.name());
  }
}
