package dev.txwrap.runtime.jdbc.internal;

import dev.txwrap.runtime.TransactionStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a manager tells its {@link Connections} about the calling thread. */
public interface ThreadScopes {
  /** The running transaction's connection. */
  @Nullable JdbcTransaction transaction();

  /** The innermost scope, with or without a transaction. */
  @Nullable TransactionStatus scope();

  List<JdbcTransaction> suspended();

  /** Whether the pool would enlist a connection in a transaction that no scope of ours is in. */
  default boolean inOthersTransaction() {
    return false;
  }
}
