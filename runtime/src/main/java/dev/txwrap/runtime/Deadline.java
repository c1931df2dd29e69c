package dev.txwrap.runtime;

import dev.txwrap.runtime.exception.TransactionTimedOutException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The moment, on the {@code nanoTime} clock, at which a scope's timeout passes. */
record Deadline(long nanoTime, String scopeName, Duration timeout) {
  /** Keeps the clock's arithmetic from overflowing. */
  private static final Duration LONGEST = Duration.ofDays(36_500);

  /** The earlier of an enclosing scope's deadline and the definition's own. */
  static @Nullable Deadline of(TransactionDefinition definition, @Nullable Deadline enclosing) {
    Duration timeout = definition.timeout().orElse(null);
    if (timeout == null) {
      return enclosing;
    }
    long own = System.nanoTime() + (timeout.compareTo(LONGEST) < 0 ? timeout : LONGEST).toNanos();
    return enclosing != null && enclosing.nanoTime - own <= 0
        ? enclosing
        : new Deadline(own, definition.name(), timeout);
  }

  long remainingNanos() {
    return nanoTime - System.nanoTime();
  }

  boolean hasPassed() {
    return remainingNanos() <= 0;
  }

  TransactionTimedOutException exceeded(@Nullable Throwable cause) {
    return new TransactionTimedOutException(
        scopeName + " has passed its timeout of " + timeout.toMillis() + " ms, and cannot commit.",
        cause);
  }
}
