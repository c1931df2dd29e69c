package dev.txwrap.runtime.load;

import dev.txwrap.runtime.faults.FaultKind;
import dev.txwrap.runtime.faults.InterceptedDriver;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** Fails calls of the driver at random, on the threads that ask for it. */
final class RandomFaults implements InterceptedDriver.Interceptor {
  private static final Set<String> ENDINGS = Set.of("Connection.commit", "Connection.rollback");
  private static final List<FaultKind> KINDS = List.of(FaultKind.values());
  private static final int ONE_ENDING_IN = 100;
  private static final int ONE_OTHER_CALL_IN = 2_000;

  final LongAdder injected = new LongAdder();

  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<Random> dice = new ThreadLocal<>();

  void strikeThisThread(long seed) {
    dice.set(new Random(seed));
  }

  /** HikariCP loses a connection if its own check of it throws an {@code Error}. */
  DataSource sparingTheChecksOf(DataSource pool) {
    return new DelegatingDataSource(pool) {
      @Override
      public Connection getConnection() throws SQLException {
        Random random = dice.get();
        dice.remove();
        try {
          return super.getConnection();
        } finally {
          dice.set(random);
        }
      }
    };
  }

  @Override
  public Object around(String call, InterceptedDriver.Forward driver) throws Throwable {
    Random random = dice.get();
    if (random == null
        || random.nextInt(ENDINGS.contains(call) ? ONE_ENDING_IN : ONE_OTHER_CALL_IN) != 0) {
      return driver.call();
    }
    FaultKind kind = KINDS.get(random.nextInt(KINDS.size()));
    // An ordinary SQLException is the database's refusal. The others may come after the work.
    if (kind != FaultKind.SQL && call.equals("Connection.commit") && random.nextBoolean()) {
      driver.call();
    }
    injected.increment();
    throw kind.at(call);
  }
}
