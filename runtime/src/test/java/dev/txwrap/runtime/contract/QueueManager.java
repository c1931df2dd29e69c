package dev.txwrap.runtime.contract;

import dev.txwrap.runtime.AbstractTransactionManager;
import dev.txwrap.runtime.ManagerBuilder;
import dev.txwrap.runtime.StoreSavepoint;
import dev.txwrap.runtime.TransactionContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A manager for a new store, written as a user would: from the template's Javadoc alone. */
final class QueueManager extends AbstractTransactionManager<QueueManager.Outbox> {
  record Outbox(TransactionContext context, List<String> pending) {}

  static final class Builder extends ManagerBuilder<Builder> {
    @Override
    protected Builder self() {
      return this;
    }
  }

  final List<String> delivered = new ArrayList<>();
  final List<String> steps = new ArrayList<>();

  /** What the step of this name throws, once. */
  final Map<String, Exception> faults = new HashMap<>();

  QueueManager(Builder settings) {
    super(settings);
  }

  void send(String message) {
    Outbox outbox = Objects.requireNonNull(currentTransaction());
    outbox.context().checkDeadline();
    if (message.isEmpty()) {
      RuntimeException failure = new IllegalArgumentException("empty message");
      outbox.context().statementFailed(failure);
      throw failure;
    }
    outbox.pending().add(message);
  }

  @Override
  protected Outbox doBegin(TransactionContext context) throws Exception {
    step("begin");
    return new Outbox(context, new ArrayList<>());
  }

  @Override
  protected void doFlush(Outbox outbox) throws Exception {
    step("flush");
  }

  @Override
  protected void doCommit(Outbox outbox) throws Exception {
    step("commit");
    delivered.addAll(outbox.pending());
  }

  @Override
  protected void doRollback(Outbox outbox) throws Exception {
    step("rollback");
  }

  @Override
  protected void doRelease(Outbox outbox) throws Exception {
    step("release");
  }

  @Override
  protected void doSuspend(Outbox outbox) throws Exception {
    step("suspend");
  }

  @Override
  protected void doResume(Outbox outbox) throws Exception {
    step("resume");
  }

  @Override
  protected StoreSavepoint doCreateSavepoint(Outbox outbox) throws Exception {
    step("savepoint");
    int size = outbox.pending().size();
    return new StoreSavepoint() {
      @Override
      public void rollback() throws Exception {
        step("undo");
        outbox.pending().subList(size, outbox.pending().size()).clear();
      }

      @Override
      public void release() throws Exception {
        step("forget");
      }
    };
  }

  private void step(String name) throws Exception {
    steps.add(name);
    Exception fault = faults.remove(name);
    if (fault != null) {
      throw fault;
    }
  }
}
