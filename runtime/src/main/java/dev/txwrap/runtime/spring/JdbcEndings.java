package dev.txwrap.runtime.spring;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.ConfigurableTransactionManager;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Hears of every commit and rollback of Spring's JDBC manager, also where no method of ours has
 * taken part. That manager leaves a finished transaction on the thread during its after-callbacks,
 * with nothing to tell it from a live one.
 */
record JdbcEndings(DataSource dataSource) implements TransactionExecutionListener {
  /** Bound to the thread for as long as Spring keeps the holder of a finished transaction. */
  private record Ended(@Nullable Object holder) {}

  /** Adds the listener once, however many of our managers share Spring's. */
  static void listenTo(ConfigurableTransactionManager spring, DataSource dataSource) {
    JdbcEndings listener = new JdbcEndings(dataSource);
    synchronized (spring) {
      if (!spring.getTransactionExecutionListeners().contains(listener)) {
        // A copy, since other threads may be reading the list; first, so that no failure skips it.
        List<TransactionExecutionListener> all = new CopyOnWriteArrayList<>(List.of(listener));
        all.addAll(spring.getTransactionExecutionListeners());
        spring.setTransactionExecutionListeners(all);
      }
    }
  }

  static boolean hasEnded(@Nullable Object holder) {
    return TransactionSynchronizationManager.hasResource(new Ended(holder));
  }

  @Override
  public void beforeCommit(TransactionExecution transaction) {
    noteEnd(transaction);
    if (transaction.isNewTransaction() && transaction.isRollbackOnly() && Watcher.isWatching()) {
      throw Watcher.markedLate();
    }
  }

  @Override
  public void beforeRollback(TransactionExecution transaction) {
    noteEnd(transaction);
  }

  @Override
  public void afterCommit(TransactionExecution transaction, @Nullable Throwable failure) {
    forget(transaction);
  }

  @Override
  public void afterRollback(TransactionExecution transaction, @Nullable Throwable failure) {
    forget(transaction);
  }

  private void noteEnd(TransactionExecution transaction) {
    if (transaction.isNewTransaction()) {
      TransactionSynchronizationManager.bindResource(key(), this);
    }
  }

  private void forget(TransactionExecution transaction) {
    if (transaction.isNewTransaction()) {
      TransactionSynchronizationManager.unbindResourceIfPossible(key());
    }
  }

  private Ended key() {
    return new Ended(TransactionSynchronizationManager.getResource(dataSource));
  }
}
