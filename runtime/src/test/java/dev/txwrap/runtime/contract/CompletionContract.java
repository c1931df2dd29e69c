package dev.txwrap.runtime.contract;

import static dev.txwrap.annotations.Propagation.NOT_SUPPORTED;
import static dev.txwrap.annotations.Propagation.REQUIRED;
import static dev.txwrap.annotations.Propagation.REQUIRES_NEW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import dev.txwrap.runtime.TransactionStatus;
import dev.txwrap.runtime.WrapperSupport;
import dev.txwrap.runtime.exception.IllegalTransactionStateException;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import java.util.ArrayList;
import java.util.List;

/** Scopes that are opened and completed by hand, rightly and wrongly. */
abstract class CompletionContract extends ContractCase {
  @ContractTest
  void aScopeCompletesOnlyOnce() throws Exception {
    TransactionStatus committed = manager.getTransaction(outer().build());
    write("A");
    assertThat(committed.isCompleted()).isFalse();
    manager.commit(committed);
    TransactionStatus rolledBack = manager.getTransaction(outer().build());
    writeNow("B");
    manager.rollback(rolledBack);
    run(
        outer(),
        later -> {
          write("C");
          for (TransactionStatus status : List.of(committed, rolledBack)) {
            assertThat(status.isCompleted()).isTrue();
            assertIllegal(() -> manager.commit(status));
            assertIllegal(() -> manager.rollback(status));
            assertIllegal(status::setRollbackOnly);
            assertIllegal(status::createSavepoint);
            assertIllegal(() -> status.afterCommit(() -> fail("ran")));
          }
        });
    assertStored("A", "C");
  }

  @ContractTest
  void completingAScopeWithInnerOnesOpenRollsThemAllBackAndNamesThem() throws Exception {
    List<TransactionStatus> forgotten = new ArrayList<>();
    assertThatRun(
            outer(),
            owner -> {
              forgotten.add(manager.getTransaction(inner(NOT_SUPPORTED).name("first").build()));
              forgotten.add(manager.getTransaction(inner(REQUIRED).name("second").build()));
              forgotten.add(manager.getTransaction(inner(REQUIRED).name("third").build()));
              writeNow("A");
            })
        .isInstanceOf(IllegalTransactionStateException.class)
        .hasMessageContainingAll("Shop.order", "first", "second", "third");
    assertThat(forgotten).hasSize(3).allMatch(TransactionStatus::isCompleted);
    assertNothingStored();
  }

  @ContractTest
  void aFailureThatLeavesInnerScopesOpenIsThrownWithTheReportSuppressed() throws Exception {
    Declined declined =
        runAndFail(
            outer(),
            owner -> {
              writeNow("A");
              manager.getTransaction(inner(REQUIRES_NEW).build());
            });
    assertThat(declined.getSuppressed())
        .singleElement()
        .isInstanceOf(IllegalTransactionStateException.class);
    assertNothingStored();
  }

  @ContractTest
  void theOuterTransactionResumesAfterAnInnerOneLeftScopesOpen() throws Exception {
    run(
        outer(),
        owner -> {
          assertThatRun(
                  inner(REQUIRES_NEW),
                  status -> {
                    manager.getTransaction(inner(REQUIRES_NEW).build());
                    writeNow("A");
                  })
              .isInstanceOf(IllegalTransactionStateException.class);
          assertThat(manager.current()).isSameAs(owner);
          write("B");
        });
    assertStored("B");
  }

  @ContractTest
  void anotherThreadSeesNoTransactionAndCannotTouchOurs() throws Exception {
    run(
        outer(),
        owner -> {
          onAnotherThread(
                  () -> {
                    assertThat(manager.inTransaction()).isFalse();
                    assertIllegal(manager::current);
                    assertIllegal(() -> manager.commit(owner));
                    assertIllegal(() -> manager.rollback(owner));
                    assertIllegal(owner::setRollbackOnly);
                    return runAndFail(inner(REQUIRED), own -> writeNow("A"));
                  })
              .get();
          write("B");
        });
    assertStored("B");
  }

  @ContractTest
  void anInterruptedThreadStillRollsBackAndStaysInterrupted() throws Exception {
    runAndFail(
        outer(),
        owner -> {
          writeNow("A");
          Thread.currentThread().interrupt();
        });
    assertThat(Thread.interrupted()).isTrue();
    assertNothingStored();
  }

  @ContractTest
  void aWrapperTakesTheManagerOnlyUnderItsName() {
    assertThat(WrapperSupport.checkManager(manager, Rig.MANAGER_NAME, "Shop_Tx")).isSameAs(manager);
    assertThatThrownBy(() -> WrapperSupport.checkManager(manager, "billing", "Shop_Tx"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("Shop_Tx", "billing", Rig.MANAGER_NAME);
  }

  @ContractTest
  void listenersSeeEachPhysicalTransactionAndNoScopeThatJoins() throws Exception {
    Declined declined =
        runAndFail(
            outer(),
            owner -> {
              run(inner(REQUIRED).name("joins"), status -> {});
              run(inner(NOT_SUPPORTED).name("none"), status -> {});
              run(inner(REQUIRES_NEW), status -> write("A"));
              run(inner(REQUIRES_NEW).name("quiet"), TransactionStatus::setRollbackOnly);
            });
    assertThat(listener.events())
        .containsExactly(
            "begin Shop.order",
            "begin Stock.take",
            "commit Stock.take",
            "begin quiet",
            "rollback quiet",
            "rollback Shop.order");
    assertThat(listener.causes()).containsExactly(null, declined);
    assertStored("A");
  }

  @ContractTest
  void listenersSeeARefusedCommitAsARollback() {
    assertThatRun(outer(), owner -> runAndFail(inner(REQUIRED), status -> {}))
        .isInstanceOf(UnexpectedRollbackException.class)
        .isSameAs(listener.causes().get(0));
    assertThat(listener.events()).containsExactly("begin Shop.order", "rollback Shop.order");
  }

  private static void assertIllegal(Step call) {
    assertThatThrownBy(call::run).isInstanceOf(IllegalTransactionStateException.class);
  }
}
