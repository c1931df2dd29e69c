package dev.txwrap.benchmarks.contender;

import java.sql.SQLException;

/** Each method is one transaction. */
public interface Work {
  int touch() throws SQLException;

  int touchAndJoinTenTimes() throws SQLException;

  long selectOne() throws SQLException;

  long readThousandRows() throws SQLException;
}
