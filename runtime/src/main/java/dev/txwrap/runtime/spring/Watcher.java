package dev.txwrap.runtime.spring;

import dev.txwrap.runtime.Outcome;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import dev.txwrap.runtime.internal.ExternalTransactions.DeferredHooks;
import dev.txwrap.runtime.internal.GuestHooks;
import dev.txwrap.runtime.jdbc.internal.AdoptedTransaction;
import java.sql.SQLException;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Follows one physical transaction of Spring's, whoever began it, by Spring's callbacks. */
final class Watcher implements TransactionSynchronization {
  private final Platform platform;
  private final GuestHooks hooks = new GuestHooks();

  /** How many visits had left hooks when Spring set each savepoint; none if it is not here. */
  private final IdentityHashMap<Object, Integer> hooksAtSavepoint = new IdentityHashMap<>(2);

  /** Set where we began the transaction. */
  private @Nullable AdoptedTransaction ownGuard;

  /** Set where Spring began it. */
  private @Nullable AdoptedTransaction guestGuard;

  /** Set where Spring began it on JPA, whose commit flushes and so calls entities' listeners. */
  private @Nullable PersistenceContext flushedInCommit;

  private boolean suspended;
  private boolean pastBeforeCommit;
  private boolean commitDue;
  private boolean completing;
  private boolean finished;
  private boolean databaseStillAnswers;
  private Outcome outcome = Outcome.UNKNOWN;

  private Watcher(Platform platform) {
    this.platform = platform;
  }

  static @Nullable Watcher find(Platform platform) {
    for (TransactionSynchronization each :
        TransactionSynchronizationManager.getSynchronizations()) {
      if (each instanceof Watcher watcher && watcher.platform == platform) {
        return watcher;
      }
    }
    return null;
  }

  /** Whether a method of ours has taken part in the thread's innermost transaction. */
  static boolean isWatching() {
    return TransactionSynchronizationManager.isSynchronizationActive()
        && TransactionSynchronizationManager.getSynchronizations().stream()
            .anyMatch(Watcher.class::isInstance);
  }

  /** Spring's JDBC manager would commit first, and only then report a mark made in a callback. */
  static UnexpectedRollbackException markedLate() {
    return new UnexpectedRollbackException(
        "The transaction was rolled back because it was marked as rollback-only just before its"
            + " commit.",
        null);
  }

  static Watcher findOrRegister(Platform platform, boolean guest) {
    Watcher watcher = find(platform);
    if (watcher == null) {
      watcher = new Watcher(platform);
      watcher.flushedInCommit = guest ? platform.persistenceContext() : null;
      TransactionSynchronizationManager.registerSynchronization(watcher);
    }
    return watcher;
  }

  void cleanUp(@Nullable AdoptedTransaction guard) {
    ownGuard = guard;
  }

  /** Spring's code may abort the transaction unseen, and our method's work with it. */
  void checkBeforeCommit(AdoptedTransaction guard) {
    guestGuard = guard;
  }

  void add(DeferredHooks added) {
    hooks.add(added);
    if (pastBeforeCommit) {
      hooks.beforeCommit();
    }
  }

  void commitIsDue() {
    commitDue = true;
  }

  boolean wasCommitDue() {
    return commitDue;
  }

  boolean isSuspended() {
    return suspended;
  }

  boolean isFinished() {
    return finished || (completing && (flushedInCommit == null || !flushedInCommit.isActive()));
  }

  boolean databaseStillAnswers() {
    return databaseStillAnswers;
  }

  Outcome outcome() {
    return outcome;
  }

  @Override
  public void suspend() {
    suspended = true;
  }

  @Override
  public void resume() {
    suspended = false;
  }

  @Override
  public void savepoint(Object savepoint) {
    if (hooks.count() > 0) {
      hooksAtSavepoint.put(savepoint, hooks.count());
    }
  }

  @Override
  public void savepointRollback(Object savepoint) {
    hooks.undoFrom(hooksAtSavepoint.getOrDefault(savepoint, 0));
  }

  /** Throws none of Spring's transaction exceptions, after which Spring skips the rollback. */
  @Override
  public void beforeCommit(boolean readOnly) {
    try {
      hooks.beforeCommit();
    } catch (TransactionException failure) {
      throw new UnexpectedRollbackException(
          "The transaction was rolled back because a beforeCommit hook failed: " + failure,
          failure);
    }
    pastBeforeCommit = true;
    if (hooks.count() > 0 && platform.isMarked()) {
      throw markedLate();
    }
    try {
      if (guestGuard != null) {
        guestGuard.checkMayCommit(true);
      }
    } catch (SQLException failure) {
      throw new UnexpectedRollbackException(
          "The transaction was rolled back because its connection failed.", failure);
    }
  }

  @Override
  public void beforeCompletion() {
    completing = true;
  }

  /** Here, unlike in {@link #afterCompletion}, Spring passes a hook's failure to its caller. */
  @Override
  public void afterCommit() {
    finished = true;
    hooks.afterCompletion(Outcome.COMMITTED);
  }

  @Override
  public void afterCompletion(int status) {
    finished = true;
    outcome =
        switch (status) {
          case STATUS_COMMITTED -> Outcome.COMMITTED;
          case STATUS_ROLLED_BACK -> Outcome.ROLLED_BACK;
          default -> Outcome.UNKNOWN;
        };
    if (ownGuard != null) {
      // Spring says "rolled back" without doing so, if a callback threw its UnexpectedRollback.
      boolean plainRollback = outcome == Outcome.ROLLED_BACK && completing && !commitDue;
      if (outcome != Outcome.COMMITTED && !plainRollback) {
        databaseStillAnswers = ownGuard.dropPendingWork();
      }
      ownGuard.end();
    }
    hooks.afterCompletion(outcome);
  }
}
