package dev.txwrap.runtime.faults;

import java.sql.SQLException;

/** What a call throws in place of doing its work. */
public enum FaultKind {
  SQL,
  /** Says that the connection is lost, which a pool acts on, too. */
  SQL_CONNECTION,
  RUNTIME,
  ERROR;

  public Throwable at(String call) {
    String message = "injected at " + call;
    return switch (this) {
      case SQL -> new SQLException(message, "HY000");
      case SQL_CONNECTION -> new SQLException(message, "08006");
      case RUNTIME -> new IllegalStateException(message);
      case ERROR -> new InternalError(message);
    };
  }
}
