package dev.txwrap.runtime;

import org.jspecify.annotations.Nullable;

/** An opaque point in a transaction, from {@link TransactionStatus#createSavepoint}. */
public final class TransactionSavepoint {
  final @Nullable TransactionSavepoint previous;
  final StoreSavepoint stored;
  final Runnable rewind;

  /** Whether a {@code NESTED} scope depends on it. */
  final boolean heldByScope;

  TransactionSavepoint(
      @Nullable TransactionSavepoint previous,
      StoreSavepoint stored,
      Runnable rewind,
      boolean heldByScope) {
    this.previous = previous;
    this.stored = stored;
    this.rewind = rewind;
    this.heldByScope = heldByScope;
  }
}
