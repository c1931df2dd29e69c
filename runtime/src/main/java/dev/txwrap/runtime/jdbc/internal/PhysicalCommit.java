package dev.txwrap.runtime.jdbc.internal;

import dev.txwrap.runtime.exception.CommitOutcomeUnknownException;
import dev.txwrap.runtime.internal.Database;
import dev.txwrap.runtime.internal.Database.Trait;
import dev.txwrap.runtime.internal.ErrorCodes;
import dev.txwrap.runtime.internal.Failures;
import dev.txwrap.runtime.internal.Fault;
import java.sql.Connection;
import java.sql.SQLException;

/** Commits a connection, and tells a refused commit from one whose outcome is unknown. */
final class PhysicalCommit {
  private PhysicalCommit() {}

  static void run(Lease lease, Connection connection) throws SQLException {
    try {
      connection.commit();
    } catch (Throwable failure) {
      if (failure instanceof SQLException refusal
          && provesNotCommitted(connection, lease.database(), refusal)) {
        throw refusal;
      }
      // Whatever kept the answer from us may keep it from the next borrower.
      lease.spoiled = true;
      throw new CommitOutcomeUnknownException(
          "The commit of "
              + lease.name()
              + " got no clear answer, so its work may or may not be stored. Look in the database"
              + " before repeating it.",
          failure);
    }
  }

  /** Only a refusal from a database that is still there shows that nothing was stored. */
  private static boolean provesNotCommitted(
      Connection connection, Database database, SQLException failure) {
    Fault fault = ErrorCodes.faultOf(failure);
    try {
      if (database.has(Trait.COMMIT_BEGINS_NEXT)) {
        return fault != Fault.CONNECTION && Liveness.isStillOpen(connection);
      }
      return switch (fault) {
        case CONNECTION, QUERY_TIMEOUT -> false;
        case OTHER -> connection.isValid(Liveness.VALIDATION_SECONDS);
        default -> true;
      };
    } catch (Throwable probing) {
      Failures.suppress(failure, probing);
      return false;
    }
  }
}
