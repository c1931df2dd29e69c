package dev.txwrap.runtime;

/** A store's own savepoint, from {@link AbstractTransactionManager#doCreateSavepoint}. */
public interface StoreSavepoint {
  /**
   * Undoes the work since this savepoint, which stays usable.
   *
   * @throws Exception if it cannot; the transaction then never commits
   */
  void rollback() throws Exception;

  /**
   * Gives up this savepoint, and keeps the work.
   *
   * @throws Exception if it cannot; a {@code NESTED} scope then rolls back
   */
  void release() throws Exception;
}
