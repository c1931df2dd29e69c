package dev.txwrap.runtime.contract;

import static dev.txwrap.annotations.Propagation.REQUIRED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.TransactionStatus;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/** What a thrown exception or a failed future does to the transaction. */
abstract class RollbackRuleContract extends ContractCase {
  @ContractTest
  void everyThrowableRollsBackAndReachesTheCallerAsItIs() throws Exception {
    for (Exception failure : List.of(new IOException(), new IllegalStateException())) {
      writeAndThrow(outer(), "A", failure);
      assertThat(failure).hasNoSuppressedExceptions();
    }
    Error error = new StackOverflowError();
    assertThatRun(
            outer(),
            owner -> {
              writeNow("A");
              throw error;
            })
        .isSameAs(error);
    assertNothingStored();
  }

  @ContractTest
  void theRuleNearestToTheThrownClassWins() throws Exception {
    TransactionDefinition.Builder rules =
        outer()
            .noRollbackFor(Exception.class, FileNotFoundException.class)
            .rollbackFor(IOException.class);
    writeAndThrow(rules, "A", new FileNotFoundException());
    writeAndThrow(rules, "B", new EOFException());
    writeAndThrow(rules, "C", new Declined());
    assertStored("A", "C");
  }

  @ContractTest
  void aParticipantsOwnRuleDecidesWhetherItMarks() throws Exception {
    run(
        outer(),
        owner -> writeAndThrow(inner(REQUIRED).noRollbackFor(Declined.class), "A", new Declined()));
    assertStored("A");
  }

  @ContractTest
  void whenACommitThatARuleAskedForFailsItsFailureIsThrownWithTheMethodsSuppressed()
      throws Exception {
    Declined declined = new Declined();
    assertThatRun(
            outer().noRollbackFor(Declined.class),
            owner -> {
              writeNow("A");
              run(inner(REQUIRED), TransactionStatus::setRollbackOnly);
              throw declined;
            })
        .isInstanceOf(UnexpectedRollbackException.class)
        .satisfies(thrown -> assertThat(thrown.getSuppressed()).containsExactly(declined));
    assertNothingStored();
  }

  @ContractTest
  void aMarkOutranksARuleThatWouldCommit() throws Exception {
    runAndFail(
        outer().noRollbackFor(Declined.class),
        owner -> {
          writeNow("A");
          owner.setRollbackOnly();
        });
    assertNothingStored();
  }

  @ContractTest
  void aFutureThatHasFailedRollsBackAndIsStillReturned() throws Exception {
    FutureTask<String> task =
        new FutureTask<>(
            () -> {
              throw new Declined();
            });
    task.run();
    CompletableFuture<String> cancelled = new CompletableFuture<>();
    cancelled.cancel(false);
    writeAndReturn(outer(), "A", CompletableFuture.failedFuture(new Declined()));
    writeAndReturn(outer(), "B", CompletableFuture.failedStage(new Declined()));
    writeAndReturn(outer(), "C", task);
    writeAndReturn(outer(), "D", cancelled);
    assertNothingStored();
  }

  @ContractTest
  void aFutureCommitsIfItHasSucceededIsPendingOrFailedAsARuleAllows() throws Exception {
    writeAndReturn(outer(), "A", CompletableFuture.completedFuture("done"));
    writeAndReturn(outer(), "B", new CompletableFuture<>());
    writeAndReturn(
        outer().noRollbackFor(Declined.class),
        "C",
        CompletableFuture.failedFuture(new Declined()).thenApply(String::valueOf));
    assertStored("A", "B", "C");
  }

  @ContractTest
  void aParticipantsFailedFutureMarksTheTransaction() throws Exception {
    Declined declined = new Declined();
    assertThatRun(
            outer(),
            owner -> writeAndReturn(inner(REQUIRED), "A", CompletableFuture.failedFuture(declined)))
        .isInstanceOf(UnexpectedRollbackException.class)
        .cause()
        .isSameAs(declined);
    assertNothingStored();
  }

  @ContractTest
  void aFutureThatCannotSayWhetherItIsDoneCommits() throws Exception {
    Future<String> lazy =
        new FutureTask<>(() -> "later") {
          @Override
          public boolean isDone() {
            throw new IllegalStateException("not started");
          }
        };
    Future<String> returned =
        manager.execute(
            outer().build(),
            owner -> {
              write("A");
              return lazy;
            });
    assertThat(returned).isSameAs(lazy);
    assertStored("A");
  }

  private void writeAndThrow(TransactionDefinition.Builder definition, String name, Exception e) {
    assertThatRun(
            definition,
            status -> {
              write(name);
              throw e;
            })
        .isSameAs(e);
  }

  private void writeAndReturn(TransactionDefinition.Builder definition, String name, Object result)
      throws Exception {
    Object returned =
        manager.execute(
            definition.build(),
            status -> {
              write(name);
              return result;
            });
    assertThat(returned).isSameAs(result);
  }
}
