package dev.txwrap.runtime.contract;

import static dev.txwrap.annotations.Isolation.READ_COMMITTED;
import static dev.txwrap.annotations.OnSqlError.CONTINUE;
import static dev.txwrap.annotations.Propagation.MANDATORY;
import static dev.txwrap.annotations.Propagation.NESTED;
import static dev.txwrap.annotations.Propagation.REQUIRED;
import static dev.txwrap.annotations.Propagation.REQUIRES_NEW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.txwrap.annotations.Propagation;
import dev.txwrap.runtime.AbstractTransactionManager;
import dev.txwrap.runtime.Outcome;
import dev.txwrap.runtime.TransactionContext;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.TransactionListener;
import dev.txwrap.runtime.TransactionStatus;
import dev.txwrap.runtime.exception.CannotCreateTransactionException;
import dev.txwrap.runtime.exception.CommitOutcomeUnknownException;
import dev.txwrap.runtime.exception.ConcurrencyFailureException;
import dev.txwrap.runtime.exception.IllegalTransactionStateException;
import dev.txwrap.runtime.exception.TransactionSystemException;
import dev.txwrap.runtime.exception.TransactionTimedOutException;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import dev.txwrap.runtime.testing.CapturedLog;
import dev.txwrap.runtime.testing.RecordingListener;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The template keeps what its Javadoc promises to the author of a manager. */
final class NewStoreTest {
  private final RecordingListener listener = new RecordingListener();
  private final QueueManager queue =
      new QueueManager(new QueueManager.Builder().listener(listener));
  private final IOException fault = new IOException("the broker is away");

  @AfterEach
  void theThreadIsClean() {
    assertThatThrownBy(queue::current).isInstanceOf(IllegalTransactionStateException.class);
  }

  @Test
  void theThreeStepsOfTheJavadocsExampleAreEnough() {
    final class Smallest extends AbstractTransactionManager<List<String>> {
      final Queue<String> sent = new ConcurrentLinkedQueue<>();

      @Override
      protected List<String> doBegin(TransactionContext context) {
        return new ArrayList<>();
      }

      @Override
      protected void doCommit(List<String> pending) {
        sent.addAll(pending);
      }

      @Override
      protected void doRollback(List<String> pending) {
        pending.clear();
      }

      boolean send(String message) {
        return Objects.requireNonNull(currentTransaction()).add(message);
      }
    }
    Smallest smallest = new Smallest();
    TransactionStatus outer = smallest.getTransaction(TransactionDefinition.DEFAULT);
    smallest.send("rolled back");
    smallest.execute(definition(REQUIRES_NEW).build(), status -> smallest.send("kept"));
    assertThatThrownBy(() -> smallest.getTransaction(definition(NESTED).build()))
        .isInstanceOf(CannotCreateTransactionException.class);
    assertThatThrownBy(
            () -> smallest.getTransaction(definition(REQUIRED).isolation(READ_COMMITTED).build()))
        .isInstanceOf(IllegalTransactionStateException.class);
    smallest.rollback(outer);
    assertThat(smallest.sent).containsExactly("kept");
  }

  @Test
  void theStepsRunInTheDocumentedOrder() {
    run(
        REQUIRED,
        () -> {
          run(REQUIRES_NEW, () -> queue.current().setRollbackOnly());
          run(NESTED, () -> queue.send("A"));
          queue.current().beforeCommit(() -> queue.steps.add("(before)"));
          queue.current().afterCommit(() -> queue.steps.add("(after)"));
        });
    assertThat(String.join(" ", queue.steps))
        .isEqualTo(
            "begin suspend begin rollback release resume flush savepoint flush forget (before) flush"
                + " commit release (after)");
    assertThat(queue.delivered).containsExactly("A");
  }

  @Test
  void noStepFollowsAFailedBeginAndTheOuterTransactionResumes() {
    run(
        REQUIRED,
        () -> {
          queue.faults.put("begin", fault);
          assertFails(REQUIRES_NEW, CannotCreateTransactionException.class);
          assertThat(queue.steps).containsExactly("begin", "suspend", "begin", "resume");
          queue.send("B");
        });
    assertThat(queue.delivered).containsExactly("B");
  }

  @ParameterizedTest
  @CsvSource({"flush", "commit"})
  void aRollbackAndTheReleaseFollowAFailedFlushOrCommit(String step) {
    queue.faults.put(step, fault);
    assertFails(REQUIRED, TransactionSystemException.class);
    assertThat(queue.steps).endsWith(step, "rollback", "release");
    assertThat(queue.delivered).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"suspend, REQUIRES_NEW", "savepoint, NESTED"})
  void aScopeThatCannotOpenLeavesTheOuterTransactionIntact(String step, Propagation propagation) {
    run(
        REQUIRED,
        () -> {
          queue.faults.put(step, fault);
          assertFails(propagation, CannotCreateTransactionException.class);
          queue.send("B");
        });
    assertThat(queue.delivered).containsExactly("B");
  }

  @Test
  void aNestedScopeWhoseSavepointCannotBeReleasedRollsBack() {
    queue.faults.put("forget", fault);
    run(REQUIRED, () -> assertFails(NESTED, TransactionSystemException.class));
    assertThat(queue.delivered).isEmpty();
  }

  @Test
  void aTransactionThatCannotResumeOrUndoNeverCommits() {
    Map.of("resume", REQUIRES_NEW, "undo", NESTED)
        .forEach(
            (step, propagation) -> {
              queue.faults.put(step, fault);
              Runnable body =
                  () -> {
                    queue.send("A");
                    assertThatThrownBy(
                            () -> run(propagation, () -> queue.current().setRollbackOnly()))
                        .isInstanceOf(TransactionSystemException.class);
                  };
              assertThatThrownBy(() -> run(REQUIRED, body))
                  .isInstanceOf(UnexpectedRollbackException.class)
                  .hasCause(fault);
            });
    assertThat(queue.delivered).isEmpty();
  }

  @Test
  void aFailedRollbackIsSuppressedOnTheMethodsExceptionAndRulesOutARetry() {
    queue.faults.put("rollback", fault);
    RuntimeException conflict = new ConcurrencyFailureException("conflict", null, true);
    assertThatThrownBy(
            () ->
                queue.execute(
                    definition(REQUIRED).retries(3).build(),
                    status -> {
                      throw conflict;
                    }))
        .isSameAs(conflict);
    assertThat(conflict.getSuppressed()).hasSize(1);
    assertThat(conflict.getSuppressed()[0]).hasCause(fault);
    assertThat(queue.steps).containsExactly("begin", "rollback", "release");
  }

  @Test
  void aRetryableFailureOfTheCommitIsRetried() {
    queue.faults.put("commit", new ConcurrencyFailureException("conflict", null, true));
    run(definition(REQUIRED).retries(1), () -> queue.send("A"));
    assertThat(queue.delivered).containsExactly("A");
    assertThat(listener.events()).contains("retry 1 unnamed");
  }

  @Test
  void anUnknownOutcomeIsToldToAllAndNeverRetried() {
    Exception unknown =
        new CommitOutcomeUnknownException("no reply", new SQLException("", "40001"));
    queue.faults.put("commit", unknown);
    List<Object> calls = new ArrayList<>();
    assertThatThrownBy(
            () ->
                run(
                    definition(REQUIRED).retries(3),
                    () -> {
                      queue.current().afterCommit(() -> calls.add("afterCommit"));
                      queue.current().afterRollback(() -> calls.add("afterRollback"));
                      queue.current().afterCompletion(calls::add);
                    }))
        .isSameAs(unknown);
    assertThat(calls).containsExactly(Outcome.UNKNOWN);
    assertThat(listener.events()).containsExactly("begin unnamed", "unknown unnamed");
  }

  @Test
  void theContextGivesANewStoreRememberedFailuresAndDeadlines() {
    Runnable careless =
        () -> {
          queue.send("A");
          assertThatThrownBy(() -> queue.send("")).isInstanceOf(IllegalArgumentException.class);
        };
    assertThatThrownBy(() -> run(REQUIRED, careless))
        .isInstanceOf(UnexpectedRollbackException.class);
    run(definition(REQUIRED).onSqlError(CONTINUE), careless);
    assertThatThrownBy(() -> run(definition(REQUIRED).timeout(Duration.ofNanos(1)), careless))
        .isInstanceOf(TransactionTimedOutException.class);
    assertThat(queue.delivered).containsExactly("A");
  }

  @Test
  void aFailedReleaseAfterTheCommitIsLoggedAndTheCallReturns() {
    queue.faults.put("release", fault);
    try (CapturedLog log = new CapturedLog()) {
      run(REQUIRED, () -> queue.send("A"));
      assertThat(log.failures()).containsExactly(fault);
    }
    assertThat(queue.delivered).containsExactly("A");
  }

  @Test
  void aListenerThatThrowsIsLoggedAndChangesNothing() {
    RuntimeException broken = new IllegalStateException("listener");
    TransactionListener throwing =
        new TransactionListener() {
          @Override
          public void onBegin(TransactionDefinition definition) {
            throw broken;
          }

          @Override
          public void onCommit(TransactionDefinition definition) {
            throw broken;
          }
        };
    QueueManager own =
        new QueueManager(new QueueManager.Builder().listener(throwing).listener(listener));
    try (CapturedLog log = new CapturedLog()) {
      TransactionStatus status = own.getTransaction(TransactionDefinition.DEFAULT);
      own.send("A");
      own.commit(status);
      assertThat(log.failures()).containsExactly(broken, broken);
    }
    assertThat(own.delivered).containsExactly("A");
    assertThat(listener.events()).containsExactly("begin unnamed", "commit unnamed");
  }

  @Test
  void aDefinitionThatCouldNotBeHonouredIsRefusedWithItsAttribute() {
    Map.<String, Supplier<?>>of(
            "timeout", () -> definition(REQUIRED).timeout(Duration.ZERO),
            "retries is -1", () -> definition(REQUIRED).retries(-1),
            "retries is 101", () -> definition(REQUIRED).retries(101),
            "MANDATORY", () -> definition(MANDATORY).retries(1).build(),
            "IOException",
                () ->
                    definition(REQUIRED)
                        .rollbackFor(IOException.class)
                        .noRollbackFor(IOException.class)
                        .build())
        .forEach(
            (named, building) ->
                assertThatThrownBy(building::get)
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining(named));
  }

  private void assertFails(Propagation propagation, Class<? extends Exception> expected) {
    assertThatThrownBy(() -> run(propagation, () -> queue.send("A")))
        .isExactlyInstanceOf(expected)
        .hasCause(fault);
  }

  private void run(Propagation propagation, Runnable body) {
    run(definition(propagation), body);
  }

  private void run(TransactionDefinition.Builder definition, Runnable body) {
    queue.execute(
        definition.build(),
        status -> {
          body.run();
          return null;
        });
  }

  private static TransactionDefinition.Builder definition(Propagation propagation) {
    return TransactionDefinition.builder().propagation(propagation);
  }
}
