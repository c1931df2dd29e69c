package dev.txwrap.runtime.jdbc.internal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A failed fetch counts as a failed statement, and a row change as a write. */
final class GuardedResultSet extends ForwardingResultSet {
  private final ResultSet rows;
  private final @Nullable GuardedStatement statement;
  private final boolean timed;

  GuardedResultSet(Lease lease, ResultSet rows, @Nullable GuardedStatement statement) {
    super(lease);
    this.rows = rows;
    this.statement = statement;
    this.timed = statement != null && statement.timed;
  }

  @Override
  ResultSet target() throws SQLException {
    lease.checkUse();
    return rows;
  }

  @Override
  public boolean next() throws SQLException {
    lease.checkUse();
    Duration left = timed ? lease.timeLeft().orElse(null) : null;
    TimeLimit limit = null;
    try {
      if (left != null && statement != null) {
        limit = new TimeLimit(lease, statement.statement);
        limit.boundFetch(left);
      }
      return rows.next();
    } catch (Throwable failure) {
      lease.failed(failure);
      throw failure;
    } finally {
      if (limit != null) {
        limit.lift();
      }
    }
  }

  @Override
  public void insertRow() throws SQLException {
    changeRow(ResultSet::insertRow);
  }

  @Override
  public void updateRow() throws SQLException {
    changeRow(ResultSet::updateRow);
  }

  @Override
  public void deleteRow() throws SQLException {
    changeRow(ResultSet::deleteRow);
  }

  private interface RowChange {
    void applyTo(ResultSet rows) throws SQLException;
  }

  private void changeRow(RowChange change) throws SQLException {
    if (statement == null) {
      throw new SQLException("This result set is not updatable. Select the rows to change them.");
    }
    statement.run(
        SqlEffect.ROWS,
        null,
        rows,
        target -> {
          change.applyTo(target);
          return target;
        });
  }

  @Override
  public @Nullable Statement getStatement() {
    return statement;
  }

  @Override
  public boolean isClosed() throws SQLException {
    return lease.hasEnded() || rows.isClosed();
  }

  @Override
  public void close() throws SQLException {
    try {
      rows.close();
    } catch (SQLException failure) {
      throw lease.noticed(failure);
    }
  }
}
