package dev.txwrap.runtime.internal;

import static dev.txwrap.runtime.internal.Database.Trait.BACKSLASH_ESCAPES;
import static dev.txwrap.runtime.internal.Database.Trait.BRACKET_QUOTES;
import static dev.txwrap.runtime.internal.Database.Trait.DOLLAR_QUOTES;
import static dev.txwrap.runtime.internal.Database.Trait.END_COMMITS;
import static dev.txwrap.runtime.internal.Database.Trait.ESCAPE_STRINGS;
import static dev.txwrap.runtime.internal.Database.Trait.MYSQL_COMMENTS;
import static dev.txwrap.runtime.internal.Database.Trait.NESTED_COMMENTS;
import static dev.txwrap.runtime.internal.Database.Trait.SLASH_COMMENTS;

import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How the databases differ. Their error codes are in {@link ErrorCodes}. */
public record Database(
    Set<Trait> traits,
    ImplicitCommits implicitCommits,
    ReadOnly readOnly,
    Probe probe,
    Witness witness) {

  public enum Trait {
    NESTED_COMMENTS,
    /** {@code //} starts a comment. */
    SLASH_COMMENTS,
    /** {@code #} starts a comment, {@code --} needs a space, and the text of {@code /*!} runs. */
    MYSQL_COMMENTS,
    BACKSLASH_ESCAPES,
    /** Backslashes escape in {@code E'...'} only. */
    ESCAPE_STRINGS,
    DOLLAR_QUOTES,
    BRACKET_QUOTES,
    /** {@code END} is a word for {@code COMMIT}. */
    END_COMMITS,
    /** {@code SET TRANSACTION} ends with the transaction, which saves reading and restoring. */
    ISOLATION_BY_SQL,
    /** The driver accepts and echoes any level. */
    ALWAYS_SERIALIZABLE,
    /** {@code setQueryTimeout} outlives the statement, and leaves lock waits to another setting. */
    SESSION_TIMEOUTS,
    /** {@code setQueryTimeout} bounds lock waits only; a slow query needs {@code cancel}. */
    TIMEOUT_BY_CANCEL,
    /**
     * A batch is sent whole: it ignores the query timeout, runs on after a failure, and reports
     * only the first.
     */
    PIPELINED_BATCHES,
    /** Neither the query timeout nor {@code cancel} stops a cursor's fetch; the socket's does. */
    UNSTOPPABLE_FETCH,
    /** In auto-commit, nothing stops a write that the SQL text does not show. */
    READ_ONLY_NEEDS_TRANSACTION,
    /** {@code commit()} also begins the next transaction, and may fail in that. */
    COMMIT_BEGINS_NEXT,
    /** An array's result set leads back to the connection. */
    ARRAYS_HOLD_CONNECTION,
    /** Large objects run commands of their own, whose failure aborts the transaction. */
    LOBS_RUN_COMMANDS
  }

  /** How a read-only transaction is enforced, beyond refusing SQL that reads as a write. */
  public enum ReadOnly {
    DRIVER_FLAG,
    QUERY_ONLY_PRAGMA,
    /** It cannot be: look for a transaction id, which only a write brings, before the commit. */
    CHECK_TRANSACTION_ID
  }

  /** How to learn whether a transaction has survived a failure. */
  public enum Probe {
    /** Any query fails in an aborted transaction. */
    SELECT,
    IN_TRANSACTION_VARIABLE,
    /** {@code BEGIN} succeeds only outside a transaction. */
    BEGIN,
    IS_VALID
  }

  /** What shows that a transaction is still the same one, after code has had the driver itself. */
  public enum Witness {
    POSTGRES_START_TIME,
    H2_START_TIME,
    SAVEPOINT,
    NONE
  }

  private static final Database H2 =
      new Database(
          Set.of(
              NESTED_COMMENTS,
              SLASH_COMMENTS,
              DOLLAR_QUOTES,
              Trait.READ_ONLY_NEEDS_TRANSACTION,
              Trait.SESSION_TIMEOUTS),
          ImplicitCommits.H2,
          ReadOnly.CHECK_TRANSACTION_ID,
          Probe.SELECT,
          Witness.H2_START_TIME);

  private static final Database POSTGRESQL =
      new Database(
          Set.of(
              NESTED_COMMENTS,
              ESCAPE_STRINGS,
              DOLLAR_QUOTES,
              END_COMMITS,
              Trait.ISOLATION_BY_SQL,
              Trait.READ_ONLY_NEEDS_TRANSACTION,
              Trait.UNSTOPPABLE_FETCH,
              Trait.ARRAYS_HOLD_CONNECTION,
              Trait.LOBS_RUN_COMMANDS),
          ImplicitCommits.NONE,
          ReadOnly.DRIVER_FLAG,
          Probe.SELECT,
          Witness.POSTGRES_START_TIME);

  private static final Database SQLITE =
      new Database(
          Set.of(
              BRACKET_QUOTES,
              END_COMMITS,
              Trait.ALWAYS_SERIALIZABLE,
              Trait.TIMEOUT_BY_CANCEL,
              Trait.COMMIT_BEGINS_NEXT),
          ImplicitCommits.NONE,
          ReadOnly.QUERY_ONLY_PRAGMA,
          Probe.BEGIN,
          Witness.SAVEPOINT);

  public static Database of(@Nullable DatabaseMetaData metadata) throws SQLException {
    if (metadata == null) {
      return unknown(true);
    }
    return switch (String.valueOf(metadata.getDatabaseProductName())) {
      case "H2" -> H2;
      case "PostgreSQL" -> POSTGRESQL;
      case "SQLite" -> SQLITE;
      case "MariaDB" -> mysqlFamily(Probe.IN_TRANSACTION_VARIABLE);
      case "MySQL" -> mysqlFamily(Probe.IS_VALID);
      default -> unknown(metadata.dataDefinitionCausesTransactionCommit());
    };
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  private static Database mysqlFamily(Probe probe) {
    return new Database(
        Set.of(MYSQL_COMMENTS, BACKSLASH_ESCAPES, Trait.PIPELINED_BATCHES),
        ImplicitCommits.MARIADB,
        ReadOnly.DRIVER_FLAG,
        probe,
        Witness.SAVEPOINT);
  }

  private static Database unknown(boolean ddlCommits) {
    return new Database(
        Set.of(),
        ddlCommits ? ImplicitCommits.DDL : ImplicitCommits.NONE,
        ReadOnly.DRIVER_FLAG,
        Probe.IS_VALID,
        Witness.NONE);
  }
}
