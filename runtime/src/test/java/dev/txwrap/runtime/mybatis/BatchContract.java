package dev.txwrap.runtime.mybatis;

import static dev.txwrap.annotations.OnSqlError.CONTINUE;
import static dev.txwrap.annotations.Propagation.REQUIRES_NEW;
import static dev.txwrap.runtime.testing.TestDatabase.H2;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.txwrap.runtime.contract.ContractCase;
import dev.txwrap.runtime.contract.ContractTest;
import dev.txwrap.runtime.exception.DuplicateKeyException;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import java.util.List;

/** Failures of the batch executor. */
abstract class BatchContract extends ContractCase {
  private MyBatisTransactionManager myBatis() {
    return (MyBatisTransactionManager) manager;
  }

  @ContractTest
  void aBatchThatFailsBeforeTheCommitIsTranslatedUnasked() throws Exception {
    store.run(store.insertSql("b"));
    assertThatRun(
            outer(),
            status -> {
              write("a");
              write("b");
            })
        .isExactlyInstanceOf(DuplicateKeyException.class);
    assertStored("b");
  }

  @ContractTest
  void aFailedBatchNeverCommitsWhateverSentItAndEvenUnderContinue() throws Exception {
    store.run(store.insertSql("a"));
    List<Step> senders =
        List.of(
            myBatis().sqlSession()::flushStatements,
            myBatis().mapper(Items.class)::names,
            this::visibleRows);
    for (Step sender : senders) {
      assertThatRun(
              outer().onSqlError(CONTINUE),
              status -> {
                insert("before");
                write("a");
                myBatis().mapper(Items.class).update(store.insertSql("dropped"));
                assertThatThrownBy(sender::run);
              })
          .isInstanceOf(UnexpectedRollbackException.class)
          .hasMessageContaining("pending writes failed");
      assertStored("a");
    }
  }

  @ContractTest(on = H2)
  void aBatchThatALazyLoadSendsIsStored() throws Exception {
    store.run(store.insertSql("a"));
    run(
        outer(),
        status -> {
          LazyItem item = myBatis().mapper(Items.class).lazily().get(0);
          write("b");
          assertThat(item.getAll()).containsExactly("a", "b");
        });
    assertStored("a", "b");
  }

  @ContractTest(on = H2)
  void aBatchThatFailsInALazyLoadNeverCommitsEvenUnderContinue() throws Exception {
    store.run(store.insertSql("a"));
    assertThatRun(
            outer().onSqlError(CONTINUE),
            status -> {
              LazyItem item = myBatis().mapper(Items.class).lazily().get(0);
              write("a");
              myBatis().mapper(Items.class).update(store.insertSql("dropped"));
              assertThatThrownBy(item::getAll);
            })
        .isInstanceOf(UnexpectedRollbackException.class)
        .hasMessageContaining("pending writes failed");
    assertStored("a");
  }

  @ContractTest(on = H2)
  void aBatchThatALazyLoadDropsWhileSuspendedNeverAppearsToCommit() throws Exception {
    store.run(store.insertSql("a"));
    assertThatRun(
            outer(),
            status -> {
              LazyItem item = myBatis().mapper(Items.class).lazily().get(0);
              write("dropped");
              assertThatRun(inner(REQUIRES_NEW), own -> item.getAll());
            })
        .isInstanceOf(UnexpectedRollbackException.class)
        .hasMessageContaining("pending writes failed");
    assertStored("a");
  }
}
