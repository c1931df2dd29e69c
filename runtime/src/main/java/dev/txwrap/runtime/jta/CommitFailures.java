package dev.txwrap.runtime.jta;

import dev.txwrap.runtime.exception.BadSqlGrammarException;
import dev.txwrap.runtime.exception.CommitOutcomeUnknownException;
import dev.txwrap.runtime.exception.DataAccessException;
import dev.txwrap.runtime.exception.UncategorizedDataAccessException;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import dev.txwrap.runtime.internal.ErrorCodes;
import dev.txwrap.runtime.internal.Failures;
import dev.txwrap.runtime.internal.Fault;
import dev.txwrap.runtime.internal.Libraries;
import jakarta.transaction.RollbackException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Says in our exceptions what a JTA manager's failed commit means. */
final class CommitFailures {
  private CommitFailures() {}

  static RuntimeException ofRollback(
      String name,
      RollbackException failure,
      boolean twoPhase,
      Function<SQLException, DataAccessException> translator) {
    Throwable cause = failure.getCause();
    if (cause != null && Libraries.threw(cause)) {
      // An ORM's flush failed in its callback. The template translates that.
      return (RuntimeException) cause;
    }
    SQLException refusal = refusalIn(failure);
    if (refusal == null) {
      return rolledBack(name, failure);
    }
    if (!twoPhase && ErrorCodes.faultOf(refusal) == Fault.CONNECTION) {
      // Some drivers report a one-phase commit whose reply was lost as a rollback.
      return unknown(name, failure);
    }
    DataAccessException translated = translator.apply(refusal);
    if (translated instanceof UncategorizedDataAccessException
        || translated instanceof BadSqlGrammarException) {
      // What failed is one of the driver's own XA commands.
      return rolledBack(name, failure);
    }
    Failures.suppress(translated, failure);
    return translated;
  }

  static UnexpectedRollbackException rolledBack(String name, Exception failure) {
    return new UnexpectedRollbackException(
        name
            + " was rolled back by the JTA manager, because a resource refused to commit or the"
            + " transaction timed out: "
            + failure.getMessage(),
        failure);
  }

  static CommitOutcomeUnknownException unknown(String name, Throwable failure) {
    return new CommitOutcomeUnknownException(
        "The commit of "
            + name
            + " has no clear outcome, so all, some or none of its work may be stored. Look in each"
            + " resource and in the JTA manager's log before repeating it.",
        failure);
  }

  /** Narayana attaches a resource's failure as a suppressed exception, others as the cause. */
  private static @Nullable SQLException refusalIn(RollbackException failure) {
    List<Throwable> related = new ArrayList<>(Failures.causes(failure));
    for (Throwable suppressed : failure.getSuppressed()) {
      related.addAll(Failures.causes(suppressed));
    }
    for (Throwable each : related) {
      if (each instanceof SQLException sql) {
        return sql;
      }
    }
    return null;
  }
}
