package dev.txwrap.runtime.jdbc.internal;

import dev.txwrap.annotations.OnSqlError;
import dev.txwrap.runtime.TransactionStatus;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import dev.txwrap.runtime.internal.Database;
import dev.txwrap.runtime.internal.Database.Witness;
import dev.txwrap.runtime.internal.ErrorCodes;
import dev.txwrap.runtime.internal.Failures;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether the database has ended a transaction behind our back. Drivers do not say:
 * {@code commit()} then returns normally, having stored nothing or only the later half. It asks
 * only after a failure, or after the program has had the driver's own objects.
 */
final class Liveness {
  static final int VALIDATION_SECONDS = 5;

  private static final String ENDED =
      "the database ended its transaction after a failure that was caught. To go on after one, run"
          + " the statement in a method with propagation = NESTED; onSqlError = CONTINUE cannot"
          + " revive a transaction.";

  /** H2 holds the time still for a transaction in these modes only. */
  private static final String H2_START_TIME =
      "select case when (select setting_value from information_schema.settings"
          + " where setting_name = 'MODE') in ('REGULAR', 'PostgreSQL')"
          + " then cast(extract(epoch from current_timestamp(9)) as varchar)"
          + " else transaction_id() end";

  private final JdbcTransaction transaction;

  /** A failure that the transaction may not have survived. */
  private @Nullable Throwable doubt;

  private @Nullable Throwable endedBy;
  private boolean probeBeforeCommit;
  private boolean watching;

  /** What the witness said when it was planted; null if none stands. */
  private @Nullable String testimony;

  Liveness(JdbcTransaction transaction) {
    this.transaction = transaction;
  }

  void doubt(Throwable failure) {
    // H2 runs a batch on after a failure, and chains the later ones to the first.
    for (SQLException each = failure instanceof SQLException sql ? sql : null;
        each != null;
        each = each.getNextException()) {
      if (ErrorCodes.faultOf(each).endsTransaction()) {
        end(each);
        return;
      }
    }
    if (doubt == null) {
      doubt = failure;
    }
  }

  void probeBeforeCommit() {
    probeBeforeCommit = true;
  }

  /** From now on the program can fail, commit or roll back unseen. */
  void watch() {
    if (!watching) {
      watching = true;
      probeBeforeCommit = true;
      resolveDoubt();
      plantWitness();
    }
  }

  /**
   * For a batch that reports only its first failure, behind which a deadlock can hide. That matters
   * only to a scope that may commit after a failure.
   */
  void watchBatch(@Nullable TransactionStatus scope) {
    if (scope == null
        || scope.definition().onSqlError() == OnSqlError.CONTINUE
        || !scope.definition().noRollbackFor().isEmpty()
        // Spring's and Jakarta's rules commit on a checked exception.
        || !scope.definition().rollsBackOn(new BatchUpdateException())) {
      watch();
    }
  }

  void checkTakesStatements() throws SQLException {
    if (watching && doubt == null && transaction.database().probe() == Database.Probe.BEGIN) {
      // Once SQLite has ended a transaction it stores each statement, so the commit is too late.
      probe(null);
    }
    resolveDoubt();
    if (endedBy != null) {
      throw Refusals.ended(transaction.name(), endedBy);
    }
  }

  /** Removes the witness, so {@link #plantWitness} must follow if the transaction goes on. */
  void checkMayCommit() {
    if (doubt == null && probeBeforeCommit) {
      probe(null);
    }
    resolveDoubt();
    questionWitness();
    if (endedBy != null) {
      throw new UnexpectedRollbackException(
          transaction.name() + " was rolled back because " + ENDED, endedBy);
    }
  }

  /** A rollback to a savepoint has succeeded, so the transaction is alive and the same. */
  void repaired() {
    doubt = null;
    endedBy = null;
    plantWitness();
  }

  /** A savepoint as witness must be the newest one: releasing it releases all later ones. */
  void plantWitness() {
    if (!watching || endedBy != null) {
      return;
    }
    try {
      testimony = ask("savepoint txwrap_witness");
    } catch (Throwable failure) {
      end(failure);
    }
  }

  private void questionWitness() {
    String before = testimony;
    testimony = null;
    if (before == null || endedBy != null) {
      return;
    }
    try {
      if (!Objects.equals(before, ask("release savepoint txwrap_witness"))) {
        end(new SQLException("The transaction was ended on the unwrapped driver connection."));
      }
    } catch (Throwable failure) {
      end(failure);
    }
  }

  /** False if each statement is a transaction of its own. True where that cannot be told. */
  boolean spansStatements() throws SQLException {
    String before = ask("savepoint txwrap_witness");
    try {
      return Objects.equals(before, ask("release savepoint txwrap_witness"));
    } catch (SQLException savepointGone) {
      return false;
    }
  }

  private @Nullable String ask(String savepointCommand) throws SQLException {
    Connection connection = transaction.physical();
    Witness witness = transaction.database().witness();
    return switch (witness) {
      case POSTGRES_START_TIME ->
          OwnSql.query(connection, "select extract(epoch from transaction_timestamp())");
      case H2_START_TIME -> OwnSql.query(connection, H2_START_TIME);
      case SAVEPOINT -> {
        OwnSql.execute(connection, savepointCommand);
        yield "standing";
      }
      case NONE -> null;
    };
  }

  private void resolveDoubt() {
    Throwable failure = doubt;
    doubt = null;
    if (failure != null) {
      probe(failure);
      // The probe cannot tell our transaction from one that began after its end.
      if (testimony != null) {
        questionWitness();
        plantWitness();
      }
    }
  }

  private void probe(@Nullable Throwable failure) {
    if (endedBy != null) {
      return;
    }
    try {
      if (!isAlive(transaction.physical())) {
        end(failure != null ? failure : new SQLException("The transaction is no longer open."));
      }
    } catch (Throwable probing) {
      end(Failures.combine(failure, probing));
    }
  }

  private boolean isAlive(Connection connection) throws SQLException {
    return switch (transaction.database().probe()) {
      case SELECT -> OwnSql.query(connection, "select 1") != null;
      case IN_TRANSACTION_VARIABLE -> {
        // It is 0, too, until the first statement has touched a table.
        boolean open = "1".equals(OwnSql.query(connection, "select @@in_transaction"));
        // A batch that failed may have changed rows as well.
        transaction.changedRows |= open;
        yield open || !transaction.changedRows;
      }
      case BEGIN -> isStillOpen(connection);
      case IS_VALID -> connection.isValid(VALIDATION_SECONDS);
    };
  }

  /** For SQLite. If the transaction has ended, this begins another, as the driver expects. */
  static boolean isStillOpen(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      try {
        statement.execute("begin");
        return false;
      } catch (SQLException refusal) {
        if (String.valueOf(refusal.getMessage()).contains("within a transaction")) {
          return true;
        }
        throw refusal;
      }
    }
  }

  private void end(Throwable cause) {
    doubt = null;
    if (endedBy == null) {
      endedBy = cause;
      transaction.context.markRollbackOnly(ENDED, cause);
    }
  }
}
