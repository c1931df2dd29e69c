package dev.txwrap.runtime.jpa;

import dev.txwrap.runtime.TransactionStatus;
import dev.txwrap.runtime.exception.CommitOutcomeUnknownException;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import dev.txwrap.runtime.internal.ExternalTransactions.OwnContext;
import dev.txwrap.runtime.internal.Failures;
import dev.txwrap.runtime.jdbc.internal.JdbcTransaction;
import java.sql.Connection;
import java.sql.SQLException;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.resource.transaction.spi.TransactionObserver;
import org.jspecify.annotations.Nullable;

/**
 * Ends the session's transaction and the connection's as one. Ours commits in the middle of
 * Hibernate's commit, so that its version checks come before, and its caches and listeners hear the
 * real outcome after.
 */
final class SessionEnding {
  private interface Step {
    void run() throws SQLException;
  }

  private enum Stage {
    /** A commit or rollback can only be the program's, and the connection refuses it. */
    RUNNING,
    COMMITTING,
    COMMITTED,
    NOT_COMMITTED
  }

  private final HibernateUnit unit;
  private final OwnContext context;
  private final JdbcTransaction jdbc;
  private final SessionSavepoints savepoints;
  private Stage stage = Stage.RUNNING;

  /** As the connection threw it, before Hibernate wrapped it. */
  private @Nullable Throwable commitFailure;

  /** What failed once the outcome was settled. */
  private @Nullable Throwable lateFailure;

  SessionEnding(
      HibernateUnit unit, OwnContext context, JdbcTransaction jdbc, SessionSavepoints savepoints) {
    this.context = context;
    this.unit = unit;
    this.jdbc = jdbc;
    this.savepoints = savepoints;
  }

  static boolean isMarked(SessionImplementor session) {
    return session.isOpen()
        && session.getTransaction().getStatus()
            == org.hibernate.resource.transaction.spi.TransactionStatus.MARKED_ROLLBACK;
  }

  boolean isOver() {
    return stage == Stage.COMMITTED || stage == Stage.NOT_COMMITTED;
  }

  /** The connection for the session. */
  Connection intercepting(Connection guarded) {
    return Proxies.of(
        Connection.class,
        "the connection of a transaction's session",
        (proxy, call) -> {
          if (call.name().equals("close")) {
            return null;
          }
          if (stage == Stage.COMMITTING && call.name().equals("commit")) {
            commitConnection();
            return null;
          }
          // The template rolls the connection back, and must hear if that fails.
          boolean rollsBack = call.name().equals("rollback") && call.arguments.length == 0;
          if (stage != Stage.RUNNING && rollsBack) {
            stage = Stage.NOT_COMMITTED;
            return null;
          }
          return call.unwrapsTo(proxy) ? proxy : call.on(guarded);
        });
  }

  void commit(@Nullable SessionImplementor session, TransactionStatus owner) throws SQLException {
    if (session == null) {
      jdbc.commit();
      return;
    }
    stage = Stage.COMMITTING;
    session.getTransactionCoordinator().addObserver(new LastCheck(session, context, owner));
    try {
      session.getTransaction().commit();
    } catch (Throwable failure) {
      if (stage != Stage.COMMITTED) {
        throw Failures.rethrow(commitFailure != null ? commitFailure : failure);
      }
      lateFailure = Failures.combine(lateFailure, failure);
    }
    if (stage != Stage.COMMITTED) {
      throw marked(owner);
    }
  }

  private void commitConnection() throws SQLException {
    stage = Stage.NOT_COMMITTED;
    try {
      jdbc.commit();
    } catch (Throwable failure) {
      commitFailure = failure;
      throw failure;
    }
    stage = Stage.COMMITTED;
    // Now, or the SQL of a post-commit listener would begin a transaction that nobody ends.
    attempt(jdbc::release);
    attempt(() -> savepoints.tellEarlierWork(true));
  }

  /** Follows the connection's commit or rollback. Every step runs, whatever fails. */
  void release(@Nullable SessionImplementor session) {
    if (stage != Stage.COMMITTED) {
      stage = Stage.NOT_COMMITTED;
    }
    attempt(jdbc::release);
    if (session != null) {
      if (stage == Stage.NOT_COMMITTED) {
        attempt(() -> savepoints.tellEarlierWork(false));
        attempt(() -> tellOfRollback(session));
      }
      if (commitFailure instanceof CommitOutcomeUnknownException
          || (stage == Stage.COMMITTED && lateFailure != null)) {
        attempt(unit::emptyCache);
      }
      if (session.isOpen()) {
        attempt(session::close);
      }
    }
    if (lateFailure != null) {
      throw Failures.rethrow(lateFailure);
    }
  }

  private static void tellOfRollback(SessionImplementor session) {
    if (session.isOpen() && session.getTransaction().isActive()) {
      session.getTransaction().rollback();
    } else {
      session.asEventSource().getActionQueue().afterTransactionCompletion(false);
    }
  }

  private void attempt(Step step) {
    try {
      step.run();
    } catch (Throwable failure) {
      lateFailure = Failures.combine(lateFailure, failure);
    }
  }

  private static UnexpectedRollbackException marked(TransactionStatus owner) {
    return new UnexpectedRollbackException(
        owner.definition().name()
            + " was rolled back because it was marked rollback-only during Hibernate's commit, by"
            + " a listener or by a failure that one caught.",
        null);
  }

  /** Runs after Hibernate's own callbacks, whose hooks and marks would otherwise be overlooked. */
  private record LastCheck(SessionImplementor session, OwnContext context, TransactionStatus owner)
      implements TransactionObserver {
    @Override
    public void beforeCompletion() {
      while (context.awaitsBeforeCommit()) {
        context.prepareAgain();
        session.asEventSource().getActionQueue().beforeTransactionCompletion();
      }
      if (owner.isRollbackOnly()) {
        throw marked(owner);
      }
      session.getJdbcCoordinator().getLogicalConnection().getResourceRegistry().releaseResources();
    }

    @Override
    public void afterBegin() {}

    @Override
    public void afterCompletion(boolean successful, boolean delayed) {}
  }
}
