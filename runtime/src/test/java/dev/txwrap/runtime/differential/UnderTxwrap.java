package dev.txwrap.runtime.differential;

import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import dev.txwrap.runtime.testing.Store;
import javax.sql.DataSource;

final class UnderTxwrap extends Interpreter {
  private final JdbcTransactionManager manager;

  UnderTxwrap(Store store) {
    super(store);
    manager = JdbcTransactionManager.of(store.pool());
  }

  @Override
  void transactionally(Call call) throws Exception {
    TransactionDefinition.Builder definition =
        TransactionDefinition.builder()
            .propagation(call.propagation())
            .onSqlError(call.onSqlError());
    call.rollbackFor().forEach(type -> definition.rollbackFor(type));
    call.noRollbackFor().forEach(type -> definition.noRollbackFor(type));
    manager.execute(
        definition.build(),
        status -> {
          runBody(call);
          return null;
        });
  }

  @Override
  DataSource dataSource() {
    return manager.dataSource();
  }

  @Override
  boolean inTransaction() {
    return manager.inTransaction();
  }

  @Override
  boolean isNewTransaction() {
    return manager.current().isNewTransaction();
  }

  @Override
  boolean isRollbackOnly() {
    return manager.current().isRollbackOnly();
  }

  @Override
  void setRollbackOnly() {
    manager.current().setRollbackOnly();
  }
}
