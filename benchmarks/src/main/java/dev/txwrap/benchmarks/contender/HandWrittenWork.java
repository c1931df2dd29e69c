package dev.txwrap.benchmarks.contender;

import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;

/** Spelled out in each method, so that the baseline pays for no abstraction. */
final class HandWrittenWork implements Work {
  private final DataSource pool;

  HandWrittenWork(DataSource pool) {
    this.pool = pool;
  }

  @Override
  public int touch() throws SQLException {
    try (Connection connection = pool.getConnection()) {
      connection.setAutoCommit(false);
      try {
        int result = Queries.touch(connection);
        connection.commit();
        return result;
      } catch (Throwable failure) {
        connection.rollback();
        throw failure;
      } finally {
        connection.setAutoCommit(true);
      }
    }
  }

  @Override
  public int touchAndJoinTenTimes() throws SQLException {
    try (Connection connection = pool.getConnection()) {
      connection.setAutoCommit(false);
      try {
        int result = Queries.touch(connection);
        for (int i = 0; i < Queries.JOINS; i++) {
          result = result + 1;
        }

        connection.commit();
        return result;
      } catch (Throwable failure) {
        connection.rollback();
        throw failure;
      } finally {
        connection.setAutoCommit(true);
      }
    }
  }

  @Override
  public long selectOne() throws SQLException {
    try (Connection connection = pool.getConnection()) {
      connection.setAutoCommit(false);
      try {
        long result = Queries.selectOne(connection);
        connection.commit();
        return result;
      } catch (Throwable failure) {
        connection.rollback();
        throw failure;
      } finally {
        connection.setAutoCommit(true);
      }
    }
  }

  @Override
  public long readThousandRows() throws SQLException {
    try (Connection connection = pool.getConnection()) {
      connection.setAutoCommit(false);
      try {
        long result = Queries.readThousandRows(connection);
        connection.commit();
        return result;
      } catch (Throwable failure) {
        connection.rollback();
        throw failure;
      } finally {
        connection.setAutoCommit(true);
      }
    }
  }
}
