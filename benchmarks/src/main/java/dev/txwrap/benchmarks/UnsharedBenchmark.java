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

/** Two threads with a manager each: what the machine alone costs a second thread. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class UnsharedBenchmark {
  @Param("TXWRAP")
  public Contender contender;

  private Work work;

  @Setup
  public void start() throws SQLException {
    NoOpDriver driver = new NoOpDriver();
    work = contender.start(driver);
    driver.checkOneTransaction(work, false);
  }

  @Benchmark
  @Threads(2)
  public int twoManagers() throws SQLException {
    return work.touch();
  }
}
