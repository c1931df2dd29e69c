package dev.txwrap.runtime.faults;

import dev.txwrap.annotations.Isolation;
import dev.txwrap.runtime.AbstractTransactionManager;
import dev.txwrap.runtime.ManagerBuilder;
import dev.txwrap.runtime.StoreSavepoint;
import dev.txwrap.runtime.TransactionContext;
import dev.txwrap.runtime.TransactionListener;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** A manager such as a user would write, over a list, which announces each step before it. */
final class MemoryManager extends AbstractTransactionManager<MemoryManager.Pending> {
  interface Steps {
    void reach(String step) throws SQLException;
  }

  record Pending(TransactionContext context, List<String> rows) {}

  final List<String> rows = new ArrayList<>();

  /** Transactions that have begun and not been released. */
  int open;

  private final Steps steps;

  MemoryManager(Steps steps, TransactionListener... listeners) {
    super(new Settings(listeners));
    this.steps = steps;
  }

  void write(String name) throws SQLException {
    Pending pending = currentTransaction();
    try {
      steps.reach("write");
      if (pending != null && pending.rows().contains(name)) {
        throw new SQLException("duplicate", "23505");
      }
    } catch (Throwable failure) {
      if (pending != null) {
        pending.context().statementFailed(failure);
      }
      throw failure;
    }
    (pending == null ? rows : pending.rows()).add(name);
  }

  @Override
  protected Pending doBegin(TransactionContext context) throws SQLException {
    steps.reach("doBegin");
    Pending pending = new Pending(context, new ArrayList<>());
    open++;
    return pending;
  }

  @Override
  protected void doFlush(Pending pending) throws SQLException {
    steps.reach("doFlush");
  }

  @Override
  protected void doCommit(Pending pending) throws SQLException {
    steps.reach("doCommit");
    rows.addAll(pending.rows());
  }

  @Override
  protected void doRollback(Pending pending) throws SQLException {
    steps.reach("doRollback");
  }

  @Override
  protected void doRelease(Pending pending) throws SQLException {
    open--;
    steps.reach("doRelease");
  }

  @Override
  protected void doSuspend(Pending pending) throws SQLException {
    steps.reach("doSuspend");
  }

  @Override
  protected void doResume(Pending pending) throws SQLException {
    steps.reach("doResume");
  }

  @Override
  protected Isolation doGetIsolation(Pending pending) throws SQLException {
    steps.reach("doGetIsolation");
    return Isolation.SERIALIZABLE;
  }

  @Override
  protected boolean doIsRollbackOnly(Pending pending) {
    try {
      steps.reach("doIsRollbackOnly");
      return false;
    } catch (SQLException failure) {
      throw new IllegalStateException(failure);
    }
  }

  @Override
  protected StoreSavepoint doCreateSavepoint(Pending pending) throws SQLException {
    steps.reach("doCreateSavepoint");
    int size = pending.rows().size();
    return new StoreSavepoint() {
      @Override
      public void rollback() throws SQLException {
        steps.reach("savepoint.rollback");
        pending.rows().subList(size, pending.rows().size()).clear();
      }

      @Override
      public void release() throws SQLException {
        steps.reach("savepoint.release");
      }
    };
  }

  private static final class Settings extends ManagerBuilder<Settings> {
    Settings(TransactionListener... listeners) {
      for (TransactionListener each : listeners) {
        listener(each);
      }
    }

    @Override
    protected Settings self() {
      return this;
    }
  }
}
