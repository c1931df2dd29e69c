package dev.txwrap.runtime.faults;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.logging.Filter;
import java.util.logging.Logger;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Where a failure may be told: in an exception, or in the log, which this keeps off the console.
 */
public final class Reports implements BeforeAllCallback, AfterAllCallback {
  private static final Logger LOGGER = Logger.getLogger("dev.txwrap");
  private static final ThreadLocal<List<Throwable>> LOGGED =
      ThreadLocal.withInitial(ArrayList::new);

  private Filter filterBefore;

  @Override
  public void beforeAll(ExtensionContext context) {
    filterBefore = LOGGER.getFilter();
    LOGGER.setFilter(
        entry -> {
          LOGGED.get().add(entry.getThrown());
          return false;
        });
  }

  @Override
  public void afterAll(ExtensionContext context) {
    LOGGER.setFilter(filterBefore);
    LOGGED.remove();
  }

  /** What this thread has logged since it last asked. */
  static List<Throwable> takeLogged() {
    List<Throwable> logged = LOGGED.get();
    LOGGED.remove();
    return logged;
  }

  /** All that the stack traces of these would show. */
  public static Set<Throwable> within(Collection<Throwable> reports) {
    Set<Throwable> found = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Throwable> open = new ArrayDeque<>(reports);
    while (!open.isEmpty()) {
      Throwable failure = open.pop();
      if (found.add(failure)) {
        Collections.addAll(open, failure.getSuppressed());
        if (failure.getCause() != null) {
          open.add(failure.getCause());
        }
      }
    }
    return found;
  }
}
