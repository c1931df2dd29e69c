package dev.txwrap.runtime;

import dev.txwrap.runtime.exception.IllegalTransactionStateException;
import dev.txwrap.runtime.internal.Failures;
import dev.txwrap.runtime.internal.ManagerLookup;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What generated wrappers call. Compiled wrappers link to these methods, so they never change.
 * Hand-written code has {@link TransactionManager#execute}.
 */
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public final class WrapperSupport {
  private WrapperSupport() {}

  /**
   * Checks a wrapper's constructor argument.
   *
   * @param manager the argument
   * @param expectedName the annotation's {@code manager}, empty for the unnamed one
   * @param wrapperName the wrapper, for the message
   * @return the manager
   * @throws IllegalArgumentException if the manager bears another name
   */
  public static TransactionManager checkManager(
      TransactionManager manager, String expectedName, String wrapperName) {
    if (manager == null) {
      throw new NullPointerException(wrapperName + " was given null for a TransactionManager.");
    }
    if (manager instanceof ManagerLookup lookup) {
      return checkManager(lookup.find(expectedName), expectedName, wrapperName);
    }
    if (manager instanceof AbstractTransactionManager<?> template
        && !template.name.isEmpty()
        && !template.name.equals(expectedName)) {
      throw new IllegalArgumentException(
          wrapperName
              + " needs "
              + (expectedName.isEmpty() ? "the unnamed manager" : "manager \"" + expectedName + '"')
              + " here, and was given manager \""
              + template.name
              + "\". Pass the unnamed one first and the others by name, or correct"
              + " @Transactional(manager = ...).");
    }
    return manager;
  }

  /**
   * Opens a method's scope.
   *
   * @param manager the wrapper's manager, null while the wrapped class's constructor runs
   * @param definition the method's definition, null while the wrapped class is being initialized
   * @return the scope
   */
  public static TransactionStatus begin(
      @Nullable TransactionManager manager, @Nullable TransactionDefinition definition) {
    if (manager == null || definition == null) {
      throw new IllegalTransactionStateException(
          (definition == null ? "A transactional method" : definition.name())
              + " was called from a constructor or initializer, before its wrapper was ready."
              + " Call it after construction.",
          null);
    }
    return manager.getTransaction(definition);
  }

  /**
   * Completes a scope whose method returned what may be a future. One that has already failed goes
   * through the rollback rules.
   *
   * @param manager the manager
   * @param status the scope
   * @param definition its definition
   * @param result what the method returned
   */
  public static void commitResult(
      TransactionManager manager,
      TransactionStatus status,
      TransactionDefinition definition,
      @Nullable Object result) {
    try {
      Throwable failure = result == null ? null : Futures.failureOf(result);
      if (failure == null) {
        manager.commit(status);
      } else {
        FailedWork.completeReturned(manager, status, definition, failure);
      }
    } catch (VirtualMachineError outOfRoom) {
      dropIfLeftOpen(status);
      throw outOfRoom;
    }
  }

  /**
   * Completes a scope whose method threw. It returns if the wrapper is to rethrow, and throws where
   * another exception must take the failure's place.
   *
   * @param manager the manager
   * @param status the scope
   * @param definition its definition
   * @param failure what the method threw
   */
  public static void completeAfter(
      TransactionManager manager,
      TransactionStatus status,
      TransactionDefinition definition,
      Throwable failure) {
    throwIfReplaced(completeThrown(manager, status, definition, failure), failure);
  }

  /**
   * Does what {@link #completeAfter} does, unless a failed commit has completed the scope, and then
   * opens the next attempt if one is due.
   *
   * @param manager the manager
   * @param status the scope
   * @param definition its definition
   * @param failure what the method or the commit threw
   * @return the next attempt's scope, or null if the wrapper is to rethrow
   */
  public static @Nullable TransactionStatus retryAfter(
      TransactionManager manager,
      TransactionStatus status,
      TransactionDefinition definition,
      Throwable failure) {
    Throwable leaving =
        status.isCompleted() ? failure : completeThrown(manager, status, definition, failure);
    TransactionStatus next = Retries.next(manager, status, definition, leaving);
    if (next == null) {
      throwIfReplaced(leaving, failure);
    }
    return next;
  }

  /**
   * Puts a definition under Spring's rollback rules: checked exceptions commit, and a name matches
   * any class whose name contains it.
   *
   * @param definition the definition
   * @param rollbackForNames Spring's {@code rollbackForClassName}
   * @param noRollbackForNames Spring's {@code noRollbackForClassName}
   * @return a copy under those rules
   */
  public static TransactionDefinition springRules(
      TransactionDefinition definition, String[] rollbackForNames, String[] noRollbackForNames) {
    return definition.withRules(
        definition.rules().asSpring(List.of(rollbackForNames), List.of(noRollbackForNames)));
  }

  /**
   * Puts a definition under Jakarta's rollback rules: checked exceptions commit, and {@code
   * dontRollbackOn} always wins.
   *
   * @param definition the definition
   * @return a copy under those rules
   */
  public static TransactionDefinition jakartaRules(TransactionDefinition definition) {
    return definition.withRules(definition.rules().asJakarta());
  }

  private static Throwable completeThrown(
      TransactionManager manager,
      TransactionStatus status,
      TransactionDefinition definition,
      Throwable failure) {
    try {
      return FailedWork.completeThrown(manager, status, definition, failure);
    } finally {
      dropIfLeftOpen(status);
    }
  }

  /** After a stack overflow, even loading the code that completes a scope may overflow. */
  private static void dropIfLeftOpen(TransactionStatus status) {
    if (status instanceof Scope<?> scope) {
      scope.stack.dropIfLeftOpen(scope);
    }
  }

  @SuppressWarnings("ReferenceEquality") // The wrapper rethrows that very object.
  private static void throwIfReplaced(Throwable leaving, Throwable failure) {
    if (leaving != failure) {
      throw Failures.rethrow(leaving);
    }
  }
}
