package dev.txwrap.runtime.spring;

import dev.txwrap.runtime.Outcome;
import dev.txwrap.runtime.TransactionStatus;
import dev.txwrap.runtime.exception.CommitOutcomeUnknownException;
import dev.txwrap.runtime.exception.IllegalTransactionStateException;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import dev.txwrap.runtime.internal.ExternalTransactions.OwnContext;
import dev.txwrap.runtime.internal.FailedCommit;
import dev.txwrap.runtime.internal.Failures;
import dev.txwrap.runtime.internal.Libraries;
import java.sql.SQLException;
import org.springframework.transaction.HeuristicCompletionException;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Commits a transaction that we began, and works out what a failure means. It is also Spring's last
 * callback before the commit, and so sees what the application's own callbacks did.
 */
final class SpringCommit implements TransactionSynchronization {
  private final SpringTransaction transaction;
  private final TransactionStatus scope;
  private boolean othersTakePart;

  SpringCommit(SpringTransaction transaction, TransactionStatus scope) {
    this.transaction = transaction;
    this.scope = scope;
  }

  void run() {
    if (!transaction.isCurrent()) {
      throw new IllegalTransactionStateException(
          transaction.name()
              + " cannot commit, because code inside it has left a scope of Spring's manager open."
              + " Complete each getTransaction(), or use TransactionTemplate.",
          null);
    }
    othersTakePart = TransactionSynchronizationManager.getSynchronizations().size() > 1;
    TransactionSynchronizationManager.registerSynchronization(this);
    try {
      transaction.platform.spring.commit(transaction.status);
    } catch (Throwable failure) {
      if (transaction.watcher.outcome() != Outcome.COMMITTED) {
        throw Failures.rethrow(explain(failure));
      }
      // One of Spring's after-callbacks failed. The caller hears of it as of a hook's failure.
      scope.afterCommit(
          () -> {
            throw Failures.rethrow(failure);
          });
    }
  }

  @Override
  public void beforeCommit(boolean readOnly) {
    if (othersTakePart) {
      ((OwnContext) transaction.context).prepareAgain();
    }
    try {
      transaction.checkMayCommit();
    } catch (SQLException failure) {
      throw new UnexpectedRollbackException(
          transaction.name() + " was rolled back because its connection failed.", failure);
    }
    transaction.watcher.commitIsDue();
  }

  private Throwable explain(Throwable failure) {
    if (failure instanceof org.springframework.transaction.UnexpectedRollbackException) {
      return new UnexpectedRollbackException(
          transaction.name() + " was rolled back: " + failure.getMessage(), failure);
    }
    if (!transaction.watcher.wasCommitDue() || failure instanceof UnexpectedRollbackException) {
      return failure;
    }
    if (failure instanceof HeuristicCompletionException) {
      return unknown(failure);
    }
    for (Throwable cause : Failures.causes(failure)) {
      if (cause instanceof SQLException refusal) {
        return FailedCommit.provesNotCommitted(refusal, transaction.watcher::databaseStillAnswers)
            ? refusal
            : unknown(failure);
      }
    }
    // Without an SQLException, only an ORM's own objection shows that no commit was sent.
    return Libraries.threw(failure) && transaction.watcher.databaseStillAnswers()
        ? failure
        : unknown(failure);
  }

  private CommitOutcomeUnknownException unknown(Throwable failure) {
    return FailedCommit.unknown(transaction.name(), failure);
  }
}
