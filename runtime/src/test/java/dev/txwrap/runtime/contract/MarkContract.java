package dev.txwrap.runtime.contract;

import static dev.txwrap.annotations.Propagation.MANDATORY;
import static dev.txwrap.annotations.Propagation.NESTED;
import static dev.txwrap.annotations.Propagation.NOT_SUPPORTED;
import static dev.txwrap.annotations.Propagation.REQUIRED;
import static dev.txwrap.annotations.Propagation.REQUIRES_NEW;
import static dev.txwrap.annotations.Propagation.SUPPORTS;
import static dev.txwrap.runtime.contract.Guarantee.SAVEPOINTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import dev.txwrap.runtime.TransactionSavepoint;
import dev.txwrap.runtime.TransactionStatus;
import dev.txwrap.runtime.exception.CannotCreateTransactionException;
import dev.txwrap.runtime.exception.IllegalTransactionStateException;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import java.util.ArrayList;
import java.util.List;

/** Rollback-only marks, local and shared. */
abstract class MarkContract extends ContractCase {
  @ContractTest
  void theOwnersMarkRollsBackQuietly() throws Exception {
    run(
        outer(),
        owner -> {
          writeNow("A");
          assertThat(owner.isRollbackOnly()).isFalse();
          owner.setRollbackOnly();
          assertThat(owner.isRollbackOnly()).isTrue();
          write("B");
        });
    assertNothingStored();
  }

  @ContractTest
  void aParticipantsMarkIsItsOwnUntilItCompletesAndThenFailsTheCommitByName() throws Exception {
    assertThatRun(
            outer(),
            owner -> {
              writeNow("A");
              run(
                  inner(REQUIRED),
                  status -> {
                    status.setRollbackOnly();
                    assertThat(owner.isRollbackOnly()).isFalse();
                  });
              assertThat(owner.isRollbackOnly()).isTrue();
              run(
                  inner(SUPPORTS).name("later"),
                  later -> assertThat(later.isRollbackOnly()).isTrue());
            })
        .isInstanceOf(UnexpectedRollbackException.class)
        .hasMessageContainingAll("Shop.order", "Stock.take");
    assertNothingStored();
  }

  @ContractTest
  void theFirstCaughtFailureOfAParticipantIsTheCauseOfTheUnexpectedRollback() throws Exception {
    List<Declined> failures = new ArrayList<>();
    assertThatRun(
            outer(),
            owner -> {
              writeNow("A");
              failures.add(runAndFail(inner(REQUIRED), status -> write("B")));
              failures.add(runAndFail(inner(MANDATORY).name("Mail.send"), status -> {}));
            })
        .isInstanceOf(UnexpectedRollbackException.class)
        .hasMessageContaining("Stock.take")
        .hasMessageNotContaining("Mail.send")
        .cause()
        .isSameAs(failures.get(0));
    assertNothingStored();
  }

  @ContractTest
  void anOwnerThatAcceptsAParticipantsFailureByItsOwnMarkRollsBackQuietly() throws Exception {
    run(
        outer(),
        owner -> {
          runAndFail(inner(REQUIRED), status -> writeNow("A"));
          owner.setRollbackOnly();
        });
    assertNothingStored();
  }

  @ContractTest
  void aMarkStaysInItsOwnPhysicalTransaction() throws Exception {
    assertThatRun(
            outer(),
            owner -> {
              run(inner(REQUIRES_NEW), TransactionStatus::setRollbackOnly);
              assertThat(owner.isRollbackOnly()).isFalse();
              run(inner(REQUIRED), TransactionStatus::setRollbackOnly);
              run(inner(REQUIRES_NEW), status -> write("A"));
            })
        .isInstanceOf(UnexpectedRollbackException.class);
    run(outer(), next -> write("B"));
    assertStored("A", "B");
  }

  @ContractTest
  void aMarkWithNoTransactionToRollBackIsRefused() throws Exception {
    assertThatRun(inner(SUPPORTS), TransactionStatus::setRollbackOnly)
        .isInstanceOf(IllegalTransactionStateException.class)
        .hasMessageContaining("Stock.take");
    run(
        outer(),
        owner -> {
          write("A");
          assertThatRun(inner(NOT_SUPPORTED), TransactionStatus::setRollbackOnly)
              .isInstanceOf(IllegalTransactionStateException.class);
        });
    assertStored("A");
  }

  @ContractTest(needs = SAVEPOINTS)
  void aNestedScopesMarkRollsBackQuietlyToItsSavepoint() throws Exception {
    run(
        outer(),
        owner -> {
          write("A");
          run(
              inner(NESTED),
              status -> {
                write("B");
                status.setRollbackOnly();
              });
          assertThat(owner.isRollbackOnly()).isFalse();
        });
    assertStored("A");
  }

  @ContractTest(needs = SAVEPOINTS)
  void aParticipantsMarkInsideANestedScopeFailsOnlyThatScope() throws Exception {
    run(
        outer(),
        owner -> {
          write("A");
          assertThatRun(inner(NESTED), nested -> runAndFail(inner(REQUIRED), status -> write("B")))
              .isInstanceOf(UnexpectedRollbackException.class)
              .hasCauseInstanceOf(Declined.class);
          write("C");
        });
    assertStored("A", "C");
  }

  @ContractTest(needs = SAVEPOINTS)
  void aRollbackToASavepointClearsALaterSharedMark() throws Exception {
    run(
        outer(),
        owner -> {
          write("A");
          TransactionSavepoint savepoint = owner.createSavepoint();
          runAndFail(inner(REQUIRED), status -> write("B"));
          assertThat(owner.isRollbackOnly()).isTrue();
          owner.rollbackToSavepoint(savepoint);
          assertThat(owner.isRollbackOnly()).isFalse();
        });
    assertStored("A");
  }

  @ContractTest(needs = SAVEPOINTS)
  void underASharedMarkNoSavepointCanBeSet() throws Exception {
    assertThatRun(
            outer(),
            owner -> {
              runAndFail(inner(REQUIRED), status -> write("A"));
              assertThatThrownBy(owner::createSavepoint)
                  .isInstanceOf(CannotCreateTransactionException.class);
              assertThatRun(inner(NESTED), status -> fail("ran"))
                  .isInstanceOf(CannotCreateTransactionException.class)
                  .hasCauseInstanceOf(Declined.class);
            })
        .isInstanceOf(UnexpectedRollbackException.class);
    assertNothingStored();
  }
}
