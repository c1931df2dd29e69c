package dev.txwrap.runtime.micrometer;

import static java.util.Objects.requireNonNull;

import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.TransactionListener;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;

/**
 * Makes each physical transaction an observation, and so a timer and a span. Give it to a manager's
 * builder.
 *
 * <p>The observation is {@code txwrap.transaction}, and its span is named after the method, such as
 * {@code Bank.transfer}. Its keys are {@code name}, the same, and {@code outcome}: {@code
 * committed}, {@code rolled_back} or {@code unknown}. It is the current observation while the
 * transaction runs, so work inside is nested under it. Each retry is an observation of its own.
 */
@SuppressWarnings("exports") // Micrometer is optional, and whoever uses this class reads it.
public final class ObservationListener implements TransactionListener {
  private record Open(Observation observation, Observation.Scope scope, @Nullable Open outer) {}

  @SuppressWarnings("ThreadLocalUsage") // State belongs to a listener and a thread.
  private final ThreadLocal<@Nullable Open> innermost = new ThreadLocal<>();

  private final ObservationRegistry registry;

  private ObservationListener(ObservationRegistry registry) {
    this.registry = requireNonNull(registry, "registry");
  }

  /**
   * Creates the listener. Several managers may share it.
   *
   * @param registry the application's registry
   * @return the listener
   */
  public static ObservationListener of(ObservationRegistry registry) {
    return new ObservationListener(registry);
  }

  @Override
  public void onBegin(TransactionDefinition definition) {
    // The outcome is there from the start, since some registries need the same keys throughout.
    Observation observation =
        Observation.createNotStarted("txwrap.transaction", registry)
            .contextualName(definition.name())
            .lowCardinalityKeyValue("name", definition.name())
            .lowCardinalityKeyValue("outcome", "unknown");
    Observation.Scope scope = Observation.Scope.NOOP;
    Observation started = Observation.NOOP;
    try {
      started = observation.start();
      scope = started.openScope();
    } finally {
      // Also after a handler's failure, or this transaction's end would close the outer one's.
      innermost.set(new Open(started, scope, innermost.get()));
    }
  }

  @Override
  public void onCommit(TransactionDefinition definition) {
    stop("committed", null);
  }

  @Override
  public void onRollback(TransactionDefinition definition, @Nullable Throwable cause) {
    stop("rolled_back", cause);
  }

  @Override
  public void onUnknownOutcome(TransactionDefinition definition, Throwable cause) {
    stop("unknown", cause);
  }

  private void stop(String outcome, @Nullable Throwable cause) {
    Open open = requireNonNull(innermost.get(), "no transaction has begun");
    innermost.set(open.outer());
    Observation observation = open.observation();
    Observation.Scope scope = open.scope();
    try (scope) {
      observation.lowCardinalityKeyValue("outcome", outcome);
      if (cause != null) {
        observation.error(cause);
      }
    } finally {
      observation.stop();
    }
  }
}
