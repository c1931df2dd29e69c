package dev.txwrap.runtime.internal;

import dev.txwrap.runtime.Outcome;
import dev.txwrap.runtime.TransactionContext;
import org.jspecify.annotations.Nullable;

/**
 * For a store whose transactions other code begins and suspends too, as in Spring or under JTA. A
 * joined transaction gets every step of the template but begin, commit, rollback and release.
 */
public interface ExternalTransactions<T> {
  /** False while other code has suspended this transaction. */
  boolean isCurrent(T transaction);

  /** Whether the store has a transaction on this thread. Asked when none of ours is current. */
  boolean exists();

  /** Takes part in the store's transaction, for the length of one outermost scope of ours. */
  T join(TransactionContext context) throws Exception;

  /** Ends our part: passes on the mark, and has the transaction's end run the hooks, if any. */
  void leave(T transaction, boolean rollbackOnly, @Nullable DeferredHooks hooks) throws Exception;

  /** Hooks that our scopes registered on another's transaction. */
  interface DeferredHooks {
    /** To call inside the transaction. If it throws, the transaction must roll back. */
    void beforeCommit();

    /** To call once, where {@link #exists} is false, so that a hook's calls start anew. */
    void afterCompletion(Outcome outcome);
  }
}
