package dev.txwrap.runtime.libraries;

import static dev.txwrap.annotations.OnSqlError.CONTINUE;
import static dev.txwrap.runtime.testing.TestDatabase.H2;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.txwrap.runtime.contract.ContractOf;
import dev.txwrap.runtime.contract.ContractTest;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import java.util.List;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

@ContractOf(PooledJdbcAdapter.class)
final class JdbiTest extends DataSourceLibrary {
  private Jdbi jdbi() {
    JdbcTransactionManager manager = jdbcManager();
    Jdbi jdbi = Jdbi.create(manager.dataSource());
    return jdbi;
  }

  @Override
  void update(String sql) {
    jdbi().useHandle(handle -> handle.execute(sql));
  }

  @ContractTest
  void itsOwnTransactionJoins() throws Exception {
    runAndFail(outer(), status -> jdbi().useTransaction(own -> own.execute(store.insertSql("a"))));
    run(outer(), status -> jdbi().useTransaction(own -> own.execute(store.insertSql("b"))));
    assertStored("b");
  }

  /** The manual warns of this: Jdbi tells nobody when a callback that joined fails. */
  @ContractTest(on = H2)
  void aJoinedCallbackThatFailsUndoesNothingByItself() throws Exception {
    run(
        outer(),
        status ->
            assertThatThrownBy(
                    () ->
                        jdbi()
                            .useTransaction(
                                own -> {
                                  own.execute(store.insertSql("a"));
                                  throw new Declined();
                                }))
                .isInstanceOf(Declined.class));
    assertStored("a");
  }

  @ContractTest
  void aHandlesCommitOrRollbackIsRefusedAndNothingCommitsEvenIfThatIsSwallowed() throws Exception {
    for (Consumer<Handle> ending : List.<Consumer<Handle>>of(Handle::commit, Handle::rollback)) {
      assertThatRun(
              outer().onSqlError(CONTINUE),
              status ->
                  assertThatThrownBy(
                          () ->
                              jdbi()
                                  .useHandle(
                                      handle -> {
                                        handle.begin();
                                        handle.execute(store.insertSql("a"));
                                        ending.accept(handle);
                                      }))
                      .rootCause()
                      .hasMessageContaining("is refused"))
          .isInstanceOf(UnexpectedRollbackException.class);
      assertNothingStored();
    }
  }
}
