package dev.txwrap.runtime.libraries;

import static dev.txwrap.annotations.Propagation.NESTED;
import static dev.txwrap.runtime.testing.TestDatabase.H2;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.txwrap.runtime.contract.ContractTest;
import dev.txwrap.runtime.jdbc.JdbcTransactionManager;

/** What holds for any library that is simply given {@code manager.dataSource()}. */
abstract class DataSourceLibrary extends LibraryFaults {
  final JdbcTransactionManager jdbcManager() {
    return (JdbcTransactionManager) manager;
  }

  @ContractTest
  void itsStatementsCommitTogetherAtTheEnd() throws Exception {
    run(
        outer(),
        status -> {
          update(store.insertSql("a"));
          update(store.insertSql("b"));
          assertThat(visibleRows()).containsExactly("a", "b");
          assertNothingStored();
        });
    assertStored("a", "b");
  }

  @ContractTest
  void itsStatementsRollBackWithANestedScopeAndWithTheMethod() throws Exception {
    runAndFail(
        outer(),
        status -> {
          update(store.insertSql("a"));
          runAndFail(inner(NESTED), nested -> update(store.insertSql("b")));
          assertThat(visibleRows()).containsExactly("a");
        });
    assertNothingStored();
  }

  @ContractTest(on = H2)
  void outsideAllScopesItIsRefused() throws Exception {
    assertThatThrownBy(() -> update(store.insertSql("a")))
        .rootCause()
        .hasMessageContaining("Foo_Tx");
    assertNothingStored();
  }
}
