package dev.txwrap.runtime.mybatis;

import dev.txwrap.annotations.Isolation;
import dev.txwrap.runtime.Outcome;
import dev.txwrap.runtime.TransactionContext;
import dev.txwrap.runtime.exception.CommitOutcomeUnknownException;
import dev.txwrap.runtime.internal.Failures;
import dev.txwrap.runtime.jdbc.internal.Connections;
import dev.txwrap.runtime.jdbc.internal.LibraryTransaction;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;
import org.apache.ibatis.executor.BatchResult;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.SqlSession;
import org.jspecify.annotations.Nullable;

/** Keeps one transaction's session, with its batch and caches, in step with the connection. */
final class MyBatisTransaction extends LibraryTransaction {
  private final ManagedSession managed;
  private final boolean batches;
  private boolean batchPending;

  /** A type handler or plugin may run JDBC while a statement is only half in the batch. */
  private boolean updating;

  private Outcome outcome = Outcome.ROLLED_BACK;

  MyBatisTransaction(
      Configuration configuration, Connections connections, TransactionContext context) {
    super(connections, context);
    ExecutorType type = configuration.getDefaultExecutorType();
    this.managed = new ManagedSession(configuration, type, () -> libraryConnection);
    this.batches = type == ExecutorType.BATCH;
    if (context.definition().isolation() == Isolation.READ_UNCOMMITTED) {
      managed.distrustReads();
    }
  }

  <R extends @Nullable Object> R query(MappedStatement statement, Function<SqlSession, R> call) {
    // MyBatis would send the batch too, but its failure would then pass for the query's.
    flush();
    managed.noteUseOf(statement);
    return call.apply(managed.session());
  }

  int update(MappedStatement statement, Function<SqlSession, Integer> call) {
    managed.noteUseOf(statement);
    boolean updatingBefore = updating;
    updating = true;
    try {
      return call.apply(managed.session());
    } finally {
      updating = updatingBefore;
      batchPending = batches;
    }
  }

  List<BatchResult> flush() {
    if (!batchPending || updating) {
      return List.of();
    }
    batchPending = false;
    try {
      return managed.session().flushStatements();
    } catch (Throwable failure) {
      markFailedFlush(failure);
      throw failure;
    }
  }

  void clearLocalCache() {
    managed.session().clearCache();
  }

  void markRefusedEnding(Throwable refusal) {
    context.markRollbackOnly(
        "code inside it tried to commit or roll back the session, which was refused. Remove that"
            + " call.",
        refusal);
  }

  /** The inner scope may have changed what this one has read. */
  void resume() {
    jdbc.setSuspended(false);
    managed.distrustReads();
  }

  void commit() throws SQLException {
    try {
      jdbc.commit();
      outcome = Outcome.COMMITTED;
    } catch (CommitOutcomeUnknownException unknown) {
      outcome = Outcome.UNKNOWN;
      throw unknown;
    }
  }

  void release() throws SQLException {
    try {
      managed.end(outcome);
    } catch (Throwable failure) {
      try {
        jdbc.release();
      } catch (Throwable releasing) {
        Failures.suppress(failure, releasing);
      }
      throw failure;
    }
    jdbc.release();
  }

  /** A lazy load or a nested query sends the batch past {@link #flush}, and drops what is left. */
  @Override
  protected void libraryBatchFailed(Throwable failure) {
    if (batchPending) {
      markFailedFlush(failure);
    }
  }

  @Override
  protected void beforeProgramStatement(boolean mayWrite) {
    flush();
    if (mayWrite) {
      managed.distrustReads();
    }
  }

  @Override
  protected void beforeSavepoint() {
    flush();
  }

  @Override
  protected Runnable rewindPoint() {
    return () -> {
      managed.distrustReads();
      if (batches) {
        batchPending = false;
        managed.dropBatch();
      }
    };
  }
}
