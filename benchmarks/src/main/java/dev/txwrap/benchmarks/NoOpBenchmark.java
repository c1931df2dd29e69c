package dev.txwrap.benchmarks;

import dev.txwrap.benchmarks.contender.Contender;
import dev.txwrap.benchmarks.contender.Work;
import java.sql.SQLException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;

/** The transaction machinery alone. All threads share one manager. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class NoOpBenchmark {
  @Param public Contender contender;
  private Work work;

  @Setup
  public void start() throws SQLException {
    NoOpDriver driver = new NoOpDriver();
    work = contender.start(driver);
    driver.checkOneTransaction(work, false);
    driver.checkOneTransaction(work, true);
  }

  @Benchmark
  public int newTransaction() throws SQLException {
    return work.touch();
  }

  @Benchmark
  public int tenJoins() throws SQLException {
    return work.touchAndJoinTenTimes();
  }

  @Benchmark
  @Threads(2)
  public int twoThreads() throws SQLException {
    return work.touch();
  }
}
