package dev.txwrap.runtime.testing;

import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.TransactionListener;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Keeps what it is told, as lines such as {@code commit Bank.transfer}. */
public final class RecordingListener implements TransactionListener {
  private final List<String> events = new CopyOnWriteArrayList<>();
  private final List<Throwable> causes = new CopyOnWriteArrayList<>();

  public List<String> events() {
    return events;
  }

  /** One for each rollback, unknown outcome and retry; null for a rollback that was asked for. */
  public List<Throwable> causes() {
    return causes;
  }

  public void clear() {
    events.clear();
    causes.clear();
  }

  @Override
  public void onBegin(TransactionDefinition definition) {
    events.add("begin " + definition.name());
  }

  @Override
  public void onCommit(TransactionDefinition definition) {
    events.add("commit " + definition.name());
  }

  @Override
  public void onRollback(TransactionDefinition definition, Throwable cause) {
    events.add("rollback " + definition.name());
    causes.add(cause);
  }

  @Override
  public void onUnknownOutcome(TransactionDefinition definition, Throwable cause) {
    events.add("unknown " + definition.name());
    causes.add(cause);
  }

  @Override
  public void onRetry(TransactionDefinition definition, int retry, Throwable cause) {
    events.add("retry " + retry + " " + definition.name());
    causes.add(cause);
  }
}
