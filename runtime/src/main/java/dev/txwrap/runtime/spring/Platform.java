package dev.txwrap.runtime.spring;

import static org.springframework.transaction.TransactionDefinition.PROPAGATION_NOT_SUPPORTED;
import static org.springframework.transaction.TransactionDefinition.PROPAGATION_SUPPORTS;

import dev.txwrap.runtime.TransactionContext;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.exception.CannotCreateTransactionException;
import dev.txwrap.runtime.internal.ExternalTransactions;
import dev.txwrap.runtime.jdbc.internal.ThreadScopes;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.ConfigurableTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.DefaultTransactionDefinition;
import org.springframework.transaction.support.ResourceTransactionManager;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ClassUtils;

/** One of Spring's managers, and the transactions that it has on the calling thread. */
final class Platform implements ExternalTransactions<SpringTransaction> {
  private static final boolean HAS_JDBC =
      isPresent("org.springframework.jdbc.datasource.ConnectionHolder");
  private static final boolean HAS_ORM =
      isPresent("org.springframework.orm.jpa.EntityManagerHolder");

  final PlatformTransactionManager spring;
  final @Nullable JdbcAccess jdbc;

  /** Under which Spring binds the transaction to the thread, if it says. */
  private final @Nullable Object resourceKey;

  Platform(PlatformTransactionManager spring, ThreadScopes scopes) {
    this.spring = spring;
    this.resourceKey =
        spring instanceof ResourceTransactionManager single ? single.getResourceFactory() : null;
    DataSource dataSource =
        resourceKey instanceof DataSource own
            ? own
            : HAS_ORM ? PersistenceContext.dataSourceOf(spring) : null;
    this.jdbc = HAS_JDBC && dataSource != null ? new JdbcAccess(dataSource, scopes) : null;
    if (resourceKey instanceof DataSource own
        && spring instanceof ConfigurableTransactionManager configurable) {
      JdbcEndings.listenTo(configurable, own);
    }
  }

  static boolean isPresent(String className) {
    return ClassUtils.isPresent(className, Platform.class.getClassLoader());
  }

  @Nullable Object boundResource() {
    return resourceKey == null ? null : TransactionSynchronizationManager.getResource(resourceKey);
  }

  @Nullable PersistenceContext persistenceContext() {
    return HAS_ORM ? PersistenceContext.in(boundResource()) : null;
  }

  /** Joins, whatever the transaction's settings: Spring can be told to refuse a writer. */
  TransactionStatus participate() {
    DefaultTransactionDefinition any = new DefaultTransactionDefinition(PROPAGATION_SUPPORTS);
    any.setReadOnly(true);
    return spring.getTransaction(any);
  }

  void endParticipation(TransactionStatus status) {
    if (status.isRollbackOnly()) {
      spring.rollback(status);
    } else {
      spring.commit(status);
    }
  }

  boolean isMarked() {
    TransactionStatus probe = participate();
    boolean marked = probe.isRollbackOnly();
    endParticipation(probe);
    return marked;
  }

  /** Has Spring set its transaction aside, if it has one, until the result is committed. */
  TransactionStatus withoutTransaction(String name, boolean readOnly) {
    DefaultTransactionDefinition none = new DefaultTransactionDefinition(PROPAGATION_NOT_SUPPORTED);
    none.setName(name);
    none.setReadOnly(readOnly);
    return spring.getTransaction(none);
  }

  @Override
  public boolean isCurrent(SpringTransaction transaction) {
    return transaction.isCurrent();
  }

  /**
   * Spring keeps a transaction bound while its after-callbacks run, and work that joined it then
   * would be lost. Such a transaction does not count.
   */
  @Override
  public boolean exists() {
    if (!TransactionSynchronizationManager.isSynchronizationActive()
        || (resourceKey != null && boundResource() == null)) {
      return false;
    }
    Watcher watcher = Watcher.find(this);
    PersistenceContext context = persistenceContext();
    if ((watcher != null && watcher.isFinished())
        || (context != null ? !context.isActive() : JdbcEndings.hasEnded(boundResource()))) {
      return false;
    }
    // The thread's flags speak of all of Spring's managers at once, so this one is asked.
    TransactionStatus probe = participate();
    endParticipation(probe);
    return probe.hasTransaction();
  }

  @Override
  public boolean isReadOnly() {
    return TransactionSynchronizationManager.isCurrentTransactionReadOnly();
  }

  @Override
  public SpringTransaction join(TransactionContext context) {
    return SpringTransaction.join(this, context);
  }

  @Override
  public void leave(
      SpringTransaction transaction, boolean rollbackOnly, @Nullable DeferredHooks hooks)
      throws SQLException {
    transaction.leave(rollbackOnly, hooks);
  }

  @Override
  public AutoCloseable vacate(TransactionDefinition definition) {
    TransactionStatus none = withoutTransaction(definition.name(), definition.readOnly());
    if (jdbc != null) {
      if (!TransactionSynchronizationManager.isSynchronizationActive()) {
        spring.commit(none);
        throw new CannotCreateTransactionException(
            definition.name()
                + " runs without a transaction, and needs Spring's callbacks to keep its"
                + " connections in auto-commit. Leave the manager's transactionSynchronization at"
                + " SYNCHRONIZATION_ALWAYS.",
            null);
      }
      jdbc.lendInAutoCommit();
    }
    return () -> spring.commit(none);
  }
}
