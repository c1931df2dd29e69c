package dev.txwrap.benchmarks;

import com.zaxxer.hikari.HikariDataSource;
import dev.txwrap.benchmarks.contender.Contender;
import dev.txwrap.benchmarks.contender.Queries;
import dev.txwrap.benchmarks.contender.Work;
import java.sql.Connection;
import java.sql.SQLException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Real SQL behind HikariCP. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class DatabaseBenchmark {
  static final String POSTGRES_URL_VARIABLE = "TXWRAP_POSTGRES_URL";

  @Param public Contender contender;

  @Param("h2")
  public String database;

  private HikariDataSource pool;
  private Work work;

  @Setup
  public void start() throws SQLException {
    pool = new HikariDataSource();
    pool.setJdbcUrl(
        database.equals("h2") ? "jdbc:h2:mem:benchmark" : System.getenv(POSTGRES_URL_VARIABLE));
    pool.setMaximumPoolSize(2);
    try (Connection connection = pool.getConnection()) {
      Queries.createTable(connection);
    }
    work = contender.start(pool);
    if (work.selectOne() != 700) {
      throw new IllegalStateException(contender + " read the wrong row.");
    }
  }

  @TearDown
  public void stop() throws SQLException {
    try (Connection connection = pool.getConnection()) {
      Queries.dropTable(connection);
    }
    pool.close();
  }

  @Benchmark
  public long selectOne() throws SQLException {
    return work.selectOne();
  }

  @Benchmark
  public long thousandRows() throws SQLException {
    return work.readThousandRows();
  }
}
