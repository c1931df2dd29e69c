package dev.txwrap.runtime.jta;

import dev.txwrap.runtime.TransactionContext;
import dev.txwrap.runtime.exception.CommitOutcomeUnknownException;
import dev.txwrap.runtime.exception.DataAccessException;
import dev.txwrap.runtime.exception.IllegalTransactionStateException;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import dev.txwrap.runtime.internal.ExternalTransactions.OwnContext;
import dev.txwrap.runtime.internal.Failures;
import dev.txwrap.runtime.jdbc.internal.Connections;
import dev.txwrap.runtime.jdbc.internal.EnlistedTransaction;
import jakarta.transaction.InvalidTransactionException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A JTA transaction that we began or have joined, and the guarded connections that work in it. */
final class JtaTransaction {
  final Transaction physical;
  private final Coordinator coordinator;
  private final TransactionContext context;

  /** Puts back the ended transaction from whose callback this one was begun, if any. */
  private final @Nullable AutoCloseable vacancy;

  private final Map<Connections, EnlistedTransaction> branches = new LinkedHashMap<>();
  private boolean suspended;

  /** We have asked the JTA manager to commit or roll back. */
  private boolean ending;

  private boolean pastLastCheck;

  /** Why we refused the commit once it had begun. */
  private @Nullable Throwable refusal;

  JtaTransaction(
      Coordinator coordinator,
      Transaction physical,
      TransactionContext context,
      @Nullable AutoCloseable vacancy) {
    this.coordinator = coordinator;
    this.physical = physical;
    this.context = context;
    this.vacancy = vacancy;
  }

  static JtaTransaction begin(Coordinator coordinator, TransactionContext context, int graceSeconds)
      throws Exception {
    AutoCloseable vacancy = coordinator.vacate();
    try {
      Transaction physical =
          coordinator.begin(context.definition().timeout().orElse(null), graceSeconds);
      return new JtaTransaction(coordinator, physical, context, vacancy);
    } catch (Throwable failure) {
      try (vacancy) {
        throw failure;
      }
    }
  }

  /** Takes no connection yet. */
  EnlistedTransaction branch(Connections pool) {
    EnlistedTransaction branch = branches.get(pool);
    if (branch == null) {
      branch = pool.enlist(context, () -> Coordinator.isOpen(physical));
      branch.setSuspended(suspended);
      branches.put(pool, branch);
    }
    return branch;
  }

  /** A transaction that has timed out stays current, so that no later work commits without it. */
  boolean isCurrent() {
    return coordinator.isOnThread(physical) && (!ending || Coordinator.isOpen(physical));
  }

  boolean isRollbackOnly() {
    int status = Coordinator.statusOf(physical);
    return status == Status.STATUS_MARKED_ROLLBACK
        || status == Status.STATUS_ROLLING_BACK
        || status == Status.STATUS_ROLLEDBACK;
  }

  void suspend() throws SystemException {
    coordinator.jta().suspend();
    setSuspended(true);
  }

  void resume() throws InvalidTransactionException, SystemException {
    setSuspended(false);
    coordinator.jta().resume(physical);
  }

  private void setSuspended(boolean now) {
    suspended = now;
    branches.values().forEach(branch -> branch.setSuspended(now));
  }

  /** Throws if a database has dropped its part. It would then vote to commit nothing. */
  void checkBranches() throws SQLException {
    for (EnlistedTransaction branch : branches.values()) {
      branch.checkAlive();
    }
  }

  void restoreSettings() {
    branches.values().forEach(EnlistedTransaction::restoreSettings);
  }

  void commit(Function<SQLException, DataAccessException> translator) throws Exception {
    if (!coordinator.isOnThread(physical)) {
      throw new IllegalTransactionStateException(
          name()
              + " cannot commit, because code inside it has ended or suspended the JTA transaction."
              + " Leave that to the manager.",
          null);
    }
    try {
      physical.registerSynchronization(new LastCheck());
    } catch (RollbackException | IllegalStateException marked) {
      throw CommitFailures.rolledBack(name(), marked);
    }
    ending = true;
    try {
      coordinator.jta().commit();
    } catch (RollbackException failure) {
      if (refusal != null) {
        throw Failures.rethrow(refusal);
      }
      long databases = branches.values().stream().filter(EnlistedTransaction::isUsed).count();
      throw CommitFailures.ofRollback(name(), failure, databases > 1, translator);
    } catch (Throwable failure) {
      throw CommitFailures.unknown(name(), failure);
    }
  }

  /**
   * JTA runs interposed callbacks, such as an ORM's flush, after every one that we can register.
   */
  void refuseIfPastLastCheck(@Nullable Throwable cause) {
    if (pastLastCheck && refusal == null && Coordinator.isOpen(physical)) {
      refusal =
          new UnexpectedRollbackException(
              name()
                  + " was rolled back because something failed, or marked it rollback-only, in a"
                  + " callback of its commit.",
              cause);
      Coordinator.markRollbackOnly(physical);
    }
  }

  void rollback() throws SystemException {
    boolean onThread = coordinator.isOnThread(physical);
    if (ending && !onThread) {
      return;
    }
    ending = true;
    if (Coordinator.isOpen(physical)) {
      restoreSettings();
    }
    if (onThread) {
      coordinator.jta().rollback();
    } else if (Coordinator.isOpen(physical)) {
      physical.rollback();
    } else if (!isRollbackOnly()) {
      throw new CommitOutcomeUnknownException(
          "Code inside "
              + name()
              + " has ended the JTA transaction, and may have committed it. Leave that to the"
              + " manager.",
          null);
    }
  }

  void release() throws Exception {
    Throwable failure = null;
    for (EnlistedTransaction branch : branches.values()) {
      try {
        branch.release();
      } catch (Throwable releasing) {
        failure = Failures.combine(failure, releasing);
      }
    }
    try (vacancy) {
      if (failure != null) {
        throw Failures.rethrow(failure);
      }
    }
  }

  private String name() {
    return context.definition().name();
  }

  /** Registered last, so that it sees what the program's own callbacks did inside the commit. */
  private final class LastCheck implements Synchronization {
    @Override
    public void beforeCompletion() {
      try {
        ((OwnContext) context).prepareAgain();
        checkBranches();
        pastLastCheck = true;
      } catch (Throwable failure) {
        refusal = failure;
        // An unchecked exception here has the JTA manager roll back.
        throw new IllegalStateException(name() + " must not commit.", failure);
      } finally {
        restoreSettings();
      }
    }

    @Override
    public void afterCompletion(int status) {}
  }
}
