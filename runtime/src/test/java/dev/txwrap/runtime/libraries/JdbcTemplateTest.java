package dev.txwrap.runtime.libraries;

import static dev.txwrap.annotations.OnSqlError.CONTINUE;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.txwrap.runtime.contract.ContractOf;
import dev.txwrap.runtime.contract.ContractTest;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

@ContractOf(PooledJdbcAdapter.class)
final class JdbcTemplateTest extends DataSourceLibrary {
  private JdbcTemplate template() {
    JdbcTransactionManager manager = jdbcManager();
    JdbcTemplate template = new JdbcTemplate(manager.dataSource());
    return template;
  }

  @Override
  void update(String sql) {
    template().update(sql);
  }

  @ContractTest
  void springsOwnTransactionIsRefusedAndNothingCommitsEvenIfThatIsSwallowed() throws Exception {
    TransactionTemplate spring =
        new TransactionTemplate(new DataSourceTransactionManager(jdbcManager().dataSource()));
    assertThatRun(
            outer().onSqlError(CONTINUE),
            status ->
                assertThatThrownBy(
                        () -> spring.executeWithoutResult(own -> update(store.insertSql("a"))))
                    .rootCause()
                    .hasMessageContaining("commit() is refused"))
        .isInstanceOf(UnexpectedRollbackException.class);
    assertNothingStored();
  }
}
