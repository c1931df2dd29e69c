package dev.txwrap.runtime;

import dev.txwrap.runtime.internal.Failures;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The hooks of one transaction, in the order of their registration. */
final class Hooks {
  enum Phase {
    BEFORE_COMMIT,
    AFTER_COMMIT,
    AFTER_ROLLBACK,
    AFTER_COMPLETION
  }

  private static final class Hook {
    final Phase phase;
    final Consumer<Outcome> action;

    /** A savepoint has rolled back the work that registered it. */
    boolean undone;

    Hook(Phase phase, Consumer<Outcome> action) {
      this.phase = phase;
      this.action = action;
    }
  }

  private final List<Hook> hooks = new ArrayList<>();
  private int nextBeforeCommit;

  void add(Phase phase, Consumer<Outcome> action) {
    hooks.add(new Hook(phase, action));
  }

  int count() {
    return hooks.size();
  }

  void undoFrom(int index) {
    for (Hook hook : hooks.subList(index, hooks.size())) {
      hook.undone = true;
    }
  }

  /** Runs one more before-commit hook, or returns false. A hook may register further ones. */
  boolean runNextBeforeCommit() {
    while (nextBeforeCommit < hooks.size()) {
      Hook hook = hooks.get(nextBeforeCommit++);
      if (hook.phase == Phase.BEFORE_COMMIT && !hook.undone) {
        hook.action.accept(Outcome.UNKNOWN);
        return true;
      }
    }
    return false;
  }

  boolean awaitsBeforeCommit() {
    return hooks.subList(nextBeforeCommit, hooks.size()).stream()
        .anyMatch(hook -> hook.phase == Phase.BEFORE_COMMIT && !hook.undone);
  }

  /** Runs every after-hook that is due, and returns the first failure with the rest suppressed. */
  @Nullable Throwable runAfter(Outcome outcome) {
    Throwable failure = null;
    for (Hook hook : hooks) {
      Outcome own = hook.undone ? Outcome.ROLLED_BACK : outcome;
      if ((hook.phase == Phase.AFTER_COMMIT && own == Outcome.COMMITTED)
          || (hook.phase == Phase.AFTER_ROLLBACK && own == Outcome.ROLLED_BACK)) {
        failure = run(hook, own, failure);
      }
    }
    for (Hook hook : hooks) {
      if (hook.phase == Phase.AFTER_COMPLETION) {
        failure = run(hook, hook.undone ? Outcome.ROLLED_BACK : outcome, failure);
      }
    }
    return failure;
  }

  private static @Nullable Throwable run(Hook hook, Outcome outcome, @Nullable Throwable earlier) {
    try {
      hook.action.accept(outcome);
      return earlier;
    } catch (Throwable failure) {
      return Failures.combine(earlier, failure);
    }
  }
}
