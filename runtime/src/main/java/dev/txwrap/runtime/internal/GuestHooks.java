package dev.txwrap.runtime.internal;

import dev.txwrap.runtime.Outcome;
import dev.txwrap.runtime.exception.AfterCommitException;
import dev.txwrap.runtime.exception.TransactionSystemException;
import dev.txwrap.runtime.internal.ExternalTransactions.DeferredHooks;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The hooks that our scopes have left on one transaction of other code. A JTA manager may end that
 * transaction on a thread of its own, hence the lock, which is never held while a hook runs.
 */
public final class GuestHooks {
  private static final class Visit {
    final DeferredHooks hooks;
    volatile boolean undone;

    Visit(DeferredHooks hooks) {
      this.hooks = hooks;
    }
  }

  private final List<Visit> visits = new ArrayList<>();
  private int nextBeforeCommit;
  private @Nullable Outcome outcome;

  /** Runs the after-hooks at once if the transaction has already ended. */
  public void add(DeferredHooks hooks) {
    Outcome known;
    synchronized (this) {
      known = outcome;
      if (known == null) {
        visits.add(new Visit(hooks));
        return;
      }
    }
    report(known, hooks.afterCompletion(known));
  }

  public synchronized int count() {
    return visits.size();
  }

  /** A savepoint has rolled back the work of the visits from this count on. */
  public synchronized void undoFrom(int count) {
    visits.subList(count, visits.size()).forEach(visit -> visit.undone = true);
  }

  /** Runs the before-commit hooks that have yet to run, and those that they add. */
  public void beforeCommit() {
    for (Visit visit = nextVisit(); visit != null; visit = nextVisit()) {
      if (!visit.undone) {
        visit.hooks.beforeCommit();
      }
    }
  }

  private synchronized @Nullable Visit nextVisit() {
    return nextBeforeCommit < visits.size() ? visits.get(nextBeforeCommit++) : null;
  }

  /** Runs every after-hook, and then throws if one failed. A second call does nothing. */
  public void afterCompletion(Outcome settled) {
    List<Visit> due;
    synchronized (this) {
      due = outcome == null ? List.copyOf(visits) : List.of();
      outcome = settled;
    }
    Throwable failure = null;
    for (Visit visit : due) {
      Outcome own = visit.undone ? Outcome.ROLLED_BACK : settled;
      failure = Failures.combineIfAny(failure, visit.hooks.afterCompletion(own));
    }
    report(settled, failure);
  }

  private static void report(Outcome outcome, @Nullable Throwable failure) {
    if (failure != null) {
      throw outcome == Outcome.COMMITTED
          ? new AfterCommitException(
              "The data is committed, but a step after the commit failed: " + failure, failure)
          : new TransactionSystemException(
              "A step after the transaction's end failed: " + failure, failure);
    }
  }
}
