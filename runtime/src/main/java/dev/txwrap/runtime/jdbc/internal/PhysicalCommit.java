package dev.txwrap.runtime.jdbc.internal;

import dev.txwrap.runtime.internal.Database;
import dev.txwrap.runtime.internal.Database.Trait;
import dev.txwrap.runtime.internal.ErrorCodes;
import dev.txwrap.runtime.internal.FailedCommit;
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
      throw FailedCommit.unknown(lease.name(), failure);
    }
  }

  private static boolean provesNotCommitted(
      Connection connection, Database database, SQLException failure) {
    try {
      if (database.has(Trait.COMMIT_BEGINS_NEXT)) {
        return ErrorCodes.faultOf(failure) != Fault.CONNECTION && Liveness.isStillOpen(connection);
      }
      return FailedCommit.provesNotCommitted(
          failure, () -> connection.isValid(Liveness.VALIDATION_SECONDS));
    } catch (Throwable probing) {
      Failures.suppress(failure, probing);
      return false;
    }
  }
}
