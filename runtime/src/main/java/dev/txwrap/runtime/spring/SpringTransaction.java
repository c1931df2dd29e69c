package dev.txwrap.runtime.spring;

import static org.springframework.transaction.TransactionDefinition.ISOLATION_DEFAULT;
import static org.springframework.transaction.TransactionDefinition.ISOLATION_READ_COMMITTED;
import static org.springframework.transaction.TransactionDefinition.ISOLATION_READ_UNCOMMITTED;
import static org.springframework.transaction.TransactionDefinition.ISOLATION_REPEATABLE_READ;
import static org.springframework.transaction.TransactionDefinition.ISOLATION_SERIALIZABLE;
import static org.springframework.transaction.TransactionDefinition.PROPAGATION_REQUIRES_NEW;

import dev.txwrap.annotations.Isolation;
import dev.txwrap.runtime.StoreSavepoint;
import dev.txwrap.runtime.TransactionContext;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.exception.CannotCreateTransactionException;
import dev.txwrap.runtime.exception.ReadOnlyViolationException;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import dev.txwrap.runtime.internal.ExternalTransactions.DeferredHooks;
import dev.txwrap.runtime.internal.Failures;
import dev.txwrap.runtime.jdbc.internal.AdoptedTransaction;
import java.sql.SQLException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.DefaultTransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** A transaction of Spring's manager that we began, or our part in one that Spring began. */
final class SpringTransaction {
  /** Drivers multiply the seconds by 1,000 in an {@code int}. */
  private static final long MOST_SECONDS = Integer.MAX_VALUE / 1_000 - 2;

  final Platform platform;
  final TransactionContext context;
  final TransactionStatus status;
  final Watcher watcher;
  private final @Nullable Object resource;
  private final @Nullable PersistenceContext persistenceContext;
  private final @Nullable GuardedHolder holder;
  private @Nullable TransactionStatus suspension;

  private SpringTransaction(
      Platform platform, TransactionContext context, TransactionStatus status) {
    this.platform = platform;
    this.context = context;
    this.status = status;
    boolean guest = !status.isNewTransaction();
    this.watcher = Watcher.findOrRegister(platform, guest);
    this.resource = platform.boundResource();
    this.persistenceContext = platform.persistenceContext();
    this.holder = platform.jdbc == null ? null : platform.jdbc.guard(context, watcher, guest);
  }

  static SpringTransaction begin(Platform platform, TransactionContext context)
      throws SQLException {
    TransactionStatus status =
        platform.spring.getTransaction(springDefinition(context.definition()));
    try {
      if (!TransactionSynchronizationManager.isSynchronizationActive()) {
        throw new CannotCreateTransactionException(
            "txwrap needs the callbacks of Spring's manager. Do not set its"
                + " transactionSynchronization to SYNCHRONIZATION_NEVER.",
            null);
      }
      SpringTransaction transaction = new SpringTransaction(platform, context, status);
      transaction.watcher.cleanUp(transaction.guard());
      if (context.definition().readOnly()) {
        transaction.enforceReadOnly();
      }
      return transaction;
    } catch (Throwable failure) {
      try {
        platform.spring.rollback(status);
      } catch (Throwable rollingBack) {
        Failures.suppress(failure, rollingBack);
      }
      throw failure;
    }
  }

  /** Always a new transaction: the template has dealt with the propagation. */
  private static DefaultTransactionDefinition springDefinition(TransactionDefinition ours) {
    DefaultTransactionDefinition theirs =
        new DefaultTransactionDefinition(PROPAGATION_REQUIRES_NEW);
    theirs.setName(ours.name());
    theirs.setReadOnly(ours.readOnly());
    theirs.setIsolationLevel(levelOf(ours.isolation()));
    // This bounds an ORM's statements. Hibernate rounds the time left down, hence the margin.
    ours.timeout()
        .ifPresent(limit -> theirs.setTimeout((int) Math.min(limit.toSeconds(), MOST_SECONDS) + 2));
    return theirs;
  }

  private static int levelOf(Isolation isolation) {
    return switch (isolation) {
      case DEFAULT -> ISOLATION_DEFAULT;
      case READ_UNCOMMITTED -> ISOLATION_READ_UNCOMMITTED;
      case READ_COMMITTED -> ISOLATION_READ_COMMITTED;
      case REPEATABLE_READ -> ISOLATION_REPEATABLE_READ;
      case SERIALIZABLE -> ISOLATION_SERIALIZABLE;
    };
  }

  private void enforceReadOnly() throws SQLException {
    if (holder == null) {
      throw new CannotCreateTransactionException(
          name()
              + " asks for readOnly, which txwrap cannot enforce on "
              + platform.spring.getClass().getSimpleName()
              + ". Remove it, or give the method propagation = SUPPORTS.",
          null);
    }
    holder.guard.enforceReadOnly();
    if (persistenceContext != null) {
      persistenceContext.watchForChanges();
    }
  }

  static SpringTransaction join(Platform platform, TransactionContext context) {
    SpringTransaction visit = new SpringTransaction(platform, context, platform.participate());
    if (visit.holder != null) {
      visit.watcher.checkBeforeCommit(visit.holder.freshGuard());
    }
    try {
      if (visit.persistenceContext != null && context.definition().readOnly()) {
        visit.persistenceContext.watchForChanges();
      }
    } catch (RuntimeException failure) {
      visit.giveBack();
      throw failure;
    }
    return visit;
  }

  void leave(boolean rollbackOnly, @Nullable DeferredHooks hooks) throws SQLException {
    boolean failed = true;
    try {
      failed = rollbackOnly || !mayGoOn();
    } finally {
      if (failed) {
        status.setRollbackOnly();
      }
      giveBack();
      if (failed && persistenceContext != null) {
        persistenceContext.refuseCommit();
      }
      if (holder != null) {
        holder.guard.restoreSettings();
      }
      if (hooks != null) {
        watcher.add(hooks);
      }
    }
  }

  private boolean mayGoOn() throws SQLException {
    if (persistenceContext != null && persistenceContext.isWatched()) {
      flush();
    }
    try {
      if (holder != null) {
        holder.guard.checkMayCommit(false);
      }
      return true;
    } catch (UnexpectedRollbackException ended) {
      return false;
    }
  }

  private void giveBack() {
    if (holder != null) {
      holder.stepAside();
    }
    if (persistenceContext != null) {
      persistenceContext.stopWatching();
    }
    platform.endParticipation(status);
  }

  String name() {
    return context.definition().name();
  }

  @Nullable AdoptedTransaction guard() {
    return holder == null ? null : holder.guard;
  }

  boolean isCurrent() {
    if (watcher.isFinished()) {
      return false;
    }
    if (resource == null) {
      return !watcher.isSuspended();
    }
    // Not by the watcher: Spring suspends that for a transaction of any of its managers.
    Object bound = platform.boundResource();
    return bound == resource || (holder != null && holder.isBehind(bound));
  }

  boolean isRollbackOnly() {
    return !watcher.isFinished() && status.isRollbackOnly();
  }

  void flush() {
    if (persistenceContext == null || !persistenceContext.isWatched()) {
      status.flush();
    } else if (persistenceContext.hasChanged()) {
      throw new ReadOnlyViolationException(
          "The transaction of "
              + name()
              + " is read-only, and rolls back because an entity was changed in it. Remove readOnly"
              + " there, or give the writer propagation = REQUIRES_NEW.",
          null);
    }
  }

  /** The guards do not see an ORM's statements. */
  void checkMayCommit() throws SQLException {
    if (holder != null) {
      holder.guard.checkMayCommit(persistenceContext != null);
    }
  }

  void rollback() {
    // Spring has already completed a transaction whose commit failed.
    if (!status.isCompleted()) {
      platform.spring.rollback(status);
    }
  }

  void suspend() {
    suspension = platform.withoutTransaction(name(), false);
    if (holder != null) {
      holder.guard.setSuspended(true);
    }
  }

  void resume() {
    if (holder != null) {
      holder.guard.setSuspended(false);
    }
    platform.spring.commit(Objects.requireNonNull(suspension));
  }

  StoreSavepoint createSavepoint() throws SQLException {
    if (holder == null || persistenceContext != null) {
      throw new CannotCreateTransactionException(
          "There are no savepoints on "
              + platform.spring.getClass().getSimpleName()
              + ", and so no NESTED inside a transaction: only the database would roll back, and"
              + " not what is held in memory. Use REQUIRES_NEW or REQUIRED.",
          null);
    }
    return holder.savepoint();
  }

  Isolation isolation() throws SQLException {
    if (holder != null) {
      return holder.guard.isolation();
    }
    Integer level = TransactionSynchronizationManager.getCurrentTransactionIsolationLevel();
    for (Isolation isolation : Isolation.values()) {
      if (level != null && level == levelOf(isolation)) {
        return isolation;
      }
    }
    return Isolation.DEFAULT;
  }
}
