package dev.txwrap.runtime.jdbc.internal;

import dev.txwrap.annotations.Isolation;
import dev.txwrap.runtime.internal.Database;
import dev.txwrap.runtime.internal.Database.Trait;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.Deque;

/** Changes a connection's settings, and remembers how to change exactly those back. */
final class ChangedSettings {
  private interface Undo {
    void run() throws SQLException;
  }

  private final Deque<Undo> undos = new ArrayDeque<>(2);
  private boolean queryTimeoutKept;

  void setIsolation(Connection connection, Database database, Isolation isolation)
      throws SQLException {
    if (database.has(Trait.ALWAYS_SERIALIZABLE)) {
      return;
    }
    int before = connection.getTransactionIsolation();
    if (before != levelOf(isolation)) {
      connection.setTransactionIsolation(levelOf(isolation));
      undos.push(() -> connection.setTransactionIsolation(before));
    }
  }

  void setReadOnly(Connection connection, Database database) throws SQLException {
    if (database.readOnly() == Database.ReadOnly.DRIVER_FLAG && !connection.isReadOnly()) {
      connection.setReadOnly(true);
      undos.push(() -> connection.setReadOnly(false));
    } else if (database.readOnly() == Database.ReadOnly.QUERY_ONLY_PRAGMA
        && "0".equals(OwnSql.query(connection, "pragma query_only"))) {
      OwnSql.execute(connection, "pragma query_only = 1");
      undos.push(() -> OwnSql.execute(connection, "pragma query_only = 0"));
    }
  }

  /** To call before the program sets a statement's timeout where that outlives the statement. */
  void keepQueryTimeout(Connection connection, Statement statement) throws SQLException {
    if (!queryTimeoutKept) {
      int before = statement.getQueryTimeout();
      queryTimeoutKept = true;
      undos.push(
          () -> {
            try (Statement any = connection.createStatement()) {
              any.setQueryTimeout(before);
            }
          });
    }
  }

  /** A setting stays on the list until it has been changed back. */
  void undo() throws SQLException {
    while (!undos.isEmpty()) {
      undos.getFirst().run();
      undos.removeFirst();
    }
  }

  static int levelOf(Isolation isolation) {
    return switch (isolation) {
      case DEFAULT -> Connection.TRANSACTION_NONE;
      case READ_UNCOMMITTED -> Connection.TRANSACTION_READ_UNCOMMITTED;
      case READ_COMMITTED -> Connection.TRANSACTION_READ_COMMITTED;
      case REPEATABLE_READ -> Connection.TRANSACTION_REPEATABLE_READ;
      case SERIALIZABLE -> Connection.TRANSACTION_SERIALIZABLE;
    };
  }

  /** The strongest level that this one includes. H2's snapshot, 6, counts as repeatable read. */
  static Isolation isolationOf(int level) {
    Isolation strongest = Isolation.DEFAULT;
    for (Isolation isolation : Isolation.values()) {
      if (levelOf(isolation) <= level && level <= Connection.TRANSACTION_SERIALIZABLE) {
        strongest = isolation;
      }
    }
    return strongest;
  }
}
