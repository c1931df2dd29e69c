package dev.txwrap.integration.manual;

import dev.txwrap.annotations.Propagation;
import dev.txwrap.annotations.Transactional;
import dev.txwrap.integration.testing.Table;
import dev.txwrap.runtime.exception.DataAccessException;
import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** The examples of the page on transactions. */
class Orders {
  final List<String> unlogged = new ArrayList<>();
  final List<String> mailed = new ArrayList<>();
  private final JdbcTransactionManager manager;
  private final Table table;

  Orders(JdbcTransactionManager manager, Table table) {
    this.manager = manager;
    this.table = table;
  }

  @Transactional
  public void place(String order) {
    insert(order);
    try {
      log(order);
    } catch (DataAccessException e) {
      unlogged.add(order);
    }
  }

  @Transactional(propagation = Propagation.NESTED)
  void log(String order) {
    insert("log of " + order);
  }

  @Transactional
  public void ship(String order) {
    insert(order);
    manager.current().afterCommit(() -> mailed.add(order));
  }

  int count() {
    return manager.withConnection(
        connection -> {
          try (Statement select = connection.createStatement();
              ResultSet row = select.executeQuery("select count(*) from " + table.name())) {
            row.next();
            return row.getInt(1);
          }
        });
  }

  private void insert(String row) {
    manager.withConnection(
        connection -> {
          table.insert(manager.dataSource(), row);
          return row;
        });
  }
}
