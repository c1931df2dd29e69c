package dev.txwrap.runtime.contract;

import static dev.txwrap.annotations.Propagation.MANDATORY;
import static dev.txwrap.annotations.Propagation.NESTED;
import static dev.txwrap.annotations.Propagation.REQUIRED;
import static dev.txwrap.annotations.Propagation.REQUIRES_NEW;
import static dev.txwrap.annotations.Propagation.SUPPORTS;
import static dev.txwrap.runtime.contract.Guarantee.REMEMBERED_FAILURES;
import static dev.txwrap.runtime.contract.Guarantee.SAVEPOINTS;
import static dev.txwrap.runtime.contract.Guarantee.SCOPED_DATA_SOURCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.fail;

import dev.txwrap.runtime.TransactionSavepoint;
import dev.txwrap.runtime.TransactionStatus;
import dev.txwrap.runtime.exception.AfterCommitException;
import dev.txwrap.runtime.exception.CommitOutcomeUnknownException;
import dev.txwrap.runtime.exception.IllegalTransactionStateException;
import dev.txwrap.runtime.exception.TransactionSystemException;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** The hooks of a transaction. */
abstract class HookContract extends ContractCase {
  private final List<String> calls = new ArrayList<>();

  @ContractTest
  void hooksRunAroundThePhysicalCommitWhicheverScopeAddedThem() throws Exception {
    run(
        outer(),
        owner -> {
          write("A");
          run(inner(REQUIRED), status -> addAllHooks(status, "inner"));
          assertThat(calls).isEmpty();
          owner.beforeCommit(hook(this::assertNothingStored));
          owner.afterCommit(hook(() -> assertStored("A")));
          addAllHooks(owner, "outer");
        });
    assertThat(calls)
        .containsExactly(
            "inner beforeCommit",
            "outer beforeCommit",
            "inner afterCommit",
            "outer afterCommit",
            "inner COMMITTED",
            "outer COMMITTED");
  }

  @ContractTest
  void aRollbackOfAnyKindRunsOnlyTheRollbackHooks() throws Exception {
    runAndFail(outer(), owner -> addAllHooks(owner, "failed"));
    run(
        outer(),
        owner -> {
          addAllHooks(owner, "marked");
          owner.setRollbackOnly();
        });
    assertThatRun(
            outer(), owner -> runAndFail(inner(REQUIRED), status -> addAllHooks(status, "refused")))
        .isInstanceOf(UnexpectedRollbackException.class);
    assertThat(calls)
        .containsExactly(
            "failed afterRollback",
            "failed ROLLED_BACK",
            "marked afterRollback",
            "marked ROLLED_BACK",
            "refused afterRollback",
            "refused ROLLED_BACK");
  }

  @ContractTest
  void aBeforeCommitHookWritesInTheTransactionAndMayAddHooks() throws Exception {
    run(
        outer(),
        owner ->
            owner.beforeCommit(
                hook(
                    () ->
                        run(
                            inner(MANDATORY),
                            status -> {
                              write("A");
                              status.beforeCommit(hook(() -> write("B")));
                              status.afterCommit(() -> calls.add("after"));
                            }))));
    assertStored("A", "B");
    assertThat(calls).containsExactly("after");
  }

  @ContractTest
  void aFailureOrMarkInABeforeCommitHookRollsBack() throws Exception {
    RuntimeException failure = new IllegalStateException();
    assertThatRun(outer(), writingWithBeforeCommit(throwing(failure))).isSameAs(failure);
    assertThatRun(outer(), writingWithBeforeCommit(() -> runAndFail(inner(REQUIRED), status -> {})))
        .isInstanceOf(UnexpectedRollbackException.class)
        .hasCauseInstanceOf(Declined.class);
    run(outer(), writingWithBeforeCommit(() -> manager.current().setRollbackOnly()));
    assertNothingStored();
    assertThat(calls).containsExactly("ROLLED_BACK", "ROLLED_BACK", "ROLLED_BACK");
  }

  @ContractTest(needs = REMEMBERED_FAILURES)
  void aStatementFailureCaughtInABeforeCommitHookRollsBack() throws Exception {
    assertThatRun(outer(), writingWithBeforeCommit(() -> swallowDuplicate("A")))
        .isInstanceOf(UnexpectedRollbackException.class)
        .hasCauseInstanceOf(SQLException.class);
    assertNothingStored();
  }

  @ContractTest
  void anAfterHookRunsOnceTheConnectionIsBackAndItsTransactionalCallStartsAnew() throws Exception {
    int[] borrowed = {-1};
    run(
        outer(),
        owner -> {
          writeNow("A");
          owner.afterCommit(
              hook(
                  () -> {
                    borrowed[0] = store.borrowed();
                    assertThat(manager.inTransaction()).isFalse();
                    run(inner(REQUIRED), status -> write("B"));
                  }));
        });
    runAndFail(
        outer(),
        owner -> {
          writeNow("C");
          owner.afterRollback(hook(() -> run(inner(REQUIRED), status -> write("D"))));
        });
    assertThat(borrowed[0]).isZero();
    assertStored("A", "B", "D");
  }

  @ContractTest(needs = SCOPED_DATA_SOURCE)
  void aPlainWriteInAnAfterHookIsStoredWhateverThePoolsDefault() throws Exception {
    run(
        outer(),
        owner -> {
          write("A");
          owner.afterCommit(hook(() -> insert("B")));
        });
    assertStored("A", "B");
  }

  @ContractTest
  void anInnerTransactionsAfterHooksRunBeforeTheOuterOneResumes() throws Exception {
    runAndFail(
        outer(),
        owner -> {
          run(
              inner(REQUIRES_NEW),
              status -> status.afterCommit(hook(() -> run(inner(REQUIRED), anew -> write("A")))));
          writeNow("B");
        });
    assertStored("A");
  }

  @ContractTest
  void allAfterHooksRunThoughSomeThrowAndTheCallerIsToldThatTheDataIsCommitted() throws Exception {
    RuntimeException first = new IllegalStateException("first");
    Error second = new LinkageError("second");
    Throwable thrown =
        catchThrowable(
            () ->
                run(
                    outer(),
                    owner -> {
                      write("A");
                      owner.afterCommit(throwing(first));
                      owner.afterCommit(
                          () -> {
                            throw second;
                          });
                      addAllHooks(owner, "later");
                    }));
    assertThat(thrown)
        .isInstanceOf(AfterCommitException.class)
        .hasMessageContainingAll("Shop.order", "is committed")
        .cause()
        .isSameAs(first)
        .hasSuppressedException(second);
    assertThat(calls).containsExactly("later beforeCommit", "later afterCommit", "later COMMITTED");
    assertStored("A");
  }

  @ContractTest
  void aFailedRollbackHookHidesNoFailureAndIsNotHiddenItself() throws Exception {
    RuntimeException failure = new IllegalStateException("hook");
    Declined declined = runAndFail(outer(), owner -> owner.afterRollback(throwing(failure)));
    assertThat(declined.getSuppressed()).hasSize(1);
    assertThat(declined.getSuppressed()[0]).cause().isSameAs(failure);
    assertThatRun(
            outer(),
            owner -> {
              owner.afterRollback(throwing(failure));
              owner.setRollbackOnly();
            })
        .isInstanceOf(TransactionSystemException.class)
        .cause()
        .isSameAs(failure);
  }

  @ContractTest
  void anOuterTransactionThatRollsBackDoesNotPassOnAnInnerOnesClaimToBeCommitted()
      throws Exception {
    assertThatRun(outer(), owner -> commitAndFailAfterwards("A"))
        .isInstanceOf(UnexpectedRollbackException.class)
        .hasCauseInstanceOf(AfterCommitException.class);
    assertThatRun(outer(), owner -> owner.beforeCommit(hook(() -> commitAndFailAfterwards("B"))))
        .isInstanceOf(UnexpectedRollbackException.class)
        .hasCauseInstanceOf(AfterCommitException.class);
    assertThatRun(
            outer(),
            owner -> {
              writeNow("C");
              throw new CommitOutcomeUnknownException("of an inner transaction", null);
            })
        .isInstanceOf(UnexpectedRollbackException.class)
        .hasCauseInstanceOf(CommitOutcomeUnknownException.class);
    assertThatRun(outer().propagation(SUPPORTS), scope -> commitAndFailAfterwards("D"))
        .isInstanceOf(AfterCommitException.class);
    assertStored("A", "B", "D");
  }

  @ContractTest(needs = SAVEPOINTS)
  void theCommitHooksOfARolledBackSavepointAreDropped() throws Exception {
    run(
        outer(),
        owner -> {
          runAndFail(inner(NESTED), status -> addAllHooks(status, "undone"));
          run(inner(NESTED), status -> addAllHooks(status, "kept"));
          TransactionSavepoint savepoint = owner.createSavepoint();
          owner.afterCommit(() -> calls.add("undone by hand"));
          owner.rollbackToSavepoint(savepoint);
        });
    assertThat(calls)
        .containsExactly(
            "kept beforeCommit",
            "undone afterRollback",
            "kept afterCommit",
            "undone ROLLED_BACK",
            "kept COMMITTED");
  }

  @ContractTest
  void aHookWithNoTransactionToRunItIsRefused() {
    assertThatRun(inner(SUPPORTS), status -> status.afterCommit(() -> fail("ran")))
        .isInstanceOf(IllegalTransactionStateException.class);
    assertThatRun(outer(), owner -> owner.afterCommit(() -> owner.afterCommit(() -> fail("ran"))))
        .isInstanceOf(AfterCommitException.class)
        .hasCauseInstanceOf(IllegalTransactionStateException.class);
  }

  private void commitAndFailAfterwards(String name) throws Exception {
    run(
        inner(REQUIRES_NEW),
        status -> {
          write(name);
          status.afterCommit(throwing(new IllegalStateException()));
        });
  }

  private Work writingWithBeforeCommit(Runnable hook) {
    return owner -> {
      writeNow("A");
      owner.beforeCommit(hook);
      owner.afterCompletion(outcome -> calls.add(outcome.name()));
    };
  }

  private void addAllHooks(TransactionStatus status, String label) {
    status.afterCompletion(outcome -> calls.add(label + " " + outcome));
    status.afterRollback(() -> calls.add(label + " afterRollback"));
    status.afterCommit(() -> calls.add(label + " afterCommit"));
    status.beforeCommit(() -> calls.add(label + " beforeCommit"));
  }

  private static Runnable throwing(RuntimeException failure) {
    return () -> {
      throw failure;
    };
  }
}
