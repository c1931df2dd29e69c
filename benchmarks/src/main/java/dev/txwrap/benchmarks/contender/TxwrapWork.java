package dev.txwrap.benchmarks.contender;

import dev.txwrap.annotations.Transactional;
import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;

/** Runs through the wrappers that the processor generates. */
class TxwrapWork implements Work {
  private final DataSource dataSource;
  private final Joiner joiner;

  TxwrapWork(DataSource dataSource, Joiner joiner) {
    this.dataSource = dataSource;
    this.joiner = joiner;
  }

  static Work start(DataSource pool) {
    JdbcTransactionManager manager = JdbcTransactionManager.of(pool);
    return new TxwrapWork_Tx(manager, manager.dataSource(), new TxwrapWork_Joiner_Tx(manager));
  }

  @Override
  @Transactional
  public int touch() throws SQLException {
    try (Connection connection = dataSource.getConnection()) {
      return Queries.touch(connection);
    }
  }

  @Override
  @Transactional
  public int touchAndJoinTenTimes() throws SQLException {
    try (Connection connection = dataSource.getConnection()) {
      int sum = Queries.touch(connection);
      for (int i = 0; i < Queries.JOINS; i++) {
        sum = joiner.join(sum);
      }
      return sum;
    }
  }

  @Override
  @Transactional
  public long selectOne() throws SQLException {
    try (Connection connection = dataSource.getConnection()) {
      return Queries.selectOne(connection);
    }
  }

  @Override
  @Transactional
  public long readThousandRows() throws SQLException {
    try (Connection connection = dataSource.getConnection()) {
      return Queries.readThousandRows(connection);
    }
  }

  static class Joiner {
    @Transactional
    public int join(int sum) {
      return sum + 1;
    }
  }
}
