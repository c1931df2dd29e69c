package dev.txwrap.runtime;

import dev.txwrap.runtime.internal.Failures;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells a manager's listeners, and keeps their failures out of the transaction. */
final class Listeners {
  private final List<TransactionListener> listeners;

  Listeners(List<TransactionListener> listeners) {
    this.listeners = List.copyOf(listeners);
  }

  void begun(TransactionDefinition definition) {
    for (TransactionListener listener : listeners) {
      tell(listener, each -> each.onBegin(definition));
    }
  }

  /** In reverse order, so that what the listeners opened at the begin closes inside out. */
  void ended(TransactionDefinition definition, Outcome outcome, @Nullable Throwable cause) {
    for (int i = listeners.size() - 1; i >= 0; i--) {
      tell(
          listeners.get(i),
          each -> {
            if (outcome == Outcome.COMMITTED) {
              each.onCommit(definition);
            } else if (outcome == Outcome.UNKNOWN && cause != null) {
              each.onUnknownOutcome(definition, cause);
            } else {
              each.onRollback(definition, cause);
            }
          });
    }
  }

  void retrying(TransactionDefinition definition, int retry, Throwable cause) {
    for (TransactionListener listener : listeners) {
      tell(listener, each -> each.onRetry(definition, retry, cause));
    }
  }

  private static void tell(TransactionListener listener, Consumer<TransactionListener> event) {
    try {
      event.accept(listener);
    } catch (Throwable failure) {
      Failures.log("The listener " + listener.getClass().getName() + " failed.", failure);
    }
  }
}
