package dev.txwrap.benchmarks.contender;

import io.micronaut.context.ApplicationContext;
import io.micronaut.context.annotation.Factory;
import io.micronaut.transaction.annotation.Transactional;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;

/** Runs through Micronaut's compiled proxies, on its injected contextual connection. */
@Singleton
class MicronautWork implements Work {
  private final Connection connection;
  private final Joiner joiner;

  MicronautWork(Connection connection, Joiner joiner) {
    this.connection = connection;
    this.joiner = joiner;
  }

  static Work start(DataSource pool) {
    return ApplicationContext.builder()
        .deduceEnvironment(false)
        .singletons(new Given(pool))
        .start()
        .getBean(Work.class);
  }

  @Override
  @Transactional
  public int touch() throws SQLException {
    return Queries.touch(connection);
  }

  @Override
  @Transactional
  public int touchAndJoinTenTimes() throws SQLException {
    int sum = Queries.touch(connection);
    for (int i = 0; i < Queries.JOINS; i++) {
      sum = joiner.join(sum);
    }
    return sum;
  }

  @Override
  @Transactional
  public long selectOne() throws SQLException {
    return Queries.selectOne(connection);
  }

  @Override
  @Transactional
  public long readThousandRows() throws SQLException {
    return Queries.readThousandRows(connection);
  }

  @Singleton
  static class Joiner {
    @Transactional
    public int join(int sum) {
      return sum + 1;
    }
  }

  record Given(DataSource pool) {}

  @Factory
  static class Setup {
    @Singleton
    @Named("default")
    DataSource pool(Given given) {
      return given.pool();
    }
  }
}
