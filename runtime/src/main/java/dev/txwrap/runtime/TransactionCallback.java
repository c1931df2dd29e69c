package dev.txwrap.runtime;

import org.jspecify.annotations.Nullable;

/**
 * Work for {@link TransactionManager#execute}.
 *
 * @param <T> the result's type
 * @param <X> the checked exception that the work may throw
 */
@FunctionalInterface
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public interface TransactionCallback<T extends @Nullable Object, X extends Exception> {
  /**
   * Does the work.
   *
   * @param status the scope that it runs in
   * @return the result
   * @throws X to fail, subject to the rollback rules
   */
  T run(TransactionStatus status) throws X;
}
