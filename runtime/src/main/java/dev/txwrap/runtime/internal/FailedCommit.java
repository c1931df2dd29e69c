package dev.txwrap.runtime.internal;

import dev.txwrap.runtime.exception.CommitOutcomeUnknownException;
import java.sql.SQLException;

/** Tells a refused JDBC commit from one whose outcome is unknown, whoever sent it. */
public final class FailedCommit {
  /** Asks whether the database is still there. */
  public interface Probe<X extends Exception> {
    boolean answers() throws X;
  }

  private FailedCommit() {}

  /** Only a refusal from a database that is still there shows that nothing was stored. */
  public static <X extends Exception> boolean provesNotCommitted(
      SQLException failure, Probe<X> database) throws X {
    return switch (ErrorCodes.faultOf(failure)) {
      case CONNECTION, QUERY_TIMEOUT -> false;
      case OTHER -> database.answers();
      default -> true;
    };
  }

  public static CommitOutcomeUnknownException unknown(String name, Throwable failure) {
    return new CommitOutcomeUnknownException(
        "The commit of "
            + name
            + " got no clear answer, so its work may or may not be stored. Look in the database"
            + " before repeating it.",
        failure);
  }
}
