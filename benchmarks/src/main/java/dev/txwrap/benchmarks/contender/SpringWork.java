package dev.txwrap.benchmarks.contender;

import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;

/** Runs through Spring's class proxies, in a bare context with no scanning and no Boot. */
class SpringWork implements Work {
  private final DataSource pool;
  private final Joiner joiner;

  SpringWork(DataSource pool, Joiner joiner) {
    this.pool = pool;
    this.joiner = joiner;
  }

  static Work start(DataSource pool) {
    AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
    context.getBeanFactory().registerSingleton("pool", pool);
    context.register(Setup.class, SpringWork.class, Joiner.class);
    context.refresh();
    return context.getBean(Work.class);
  }

  @Override
  @Transactional
  public int touch() throws SQLException {
    Connection connection = DataSourceUtils.getConnection(pool);
    try {
      return Queries.touch(connection);
    } finally {
      DataSourceUtils.releaseConnection(connection, pool);
    }
  }

  @Override
  @Transactional
  public int touchAndJoinTenTimes() throws SQLException {
    Connection connection = DataSourceUtils.getConnection(pool);
    try {
      int sum = Queries.touch(connection);
      for (int i = 0; i < Queries.JOINS; i++) {
        sum = joiner.join(sum);
      }
      return sum;
    } finally {
      DataSourceUtils.releaseConnection(connection, pool);
    }
  }

  @Override
  @Transactional
  public long selectOne() throws SQLException {
    Connection connection = DataSourceUtils.getConnection(pool);
    try {
      return Queries.selectOne(connection);
    } finally {
      DataSourceUtils.releaseConnection(connection, pool);
    }
  }

  @Override
  @Transactional
  public long readThousandRows() throws SQLException {
    Connection connection = DataSourceUtils.getConnection(pool);
    try {
      return Queries.readThousandRows(connection);
    } finally {
      DataSourceUtils.releaseConnection(connection, pool);
    }
  }

  static class Joiner {
    @Transactional
    public int join(int sum) {
      return sum + 1;
    }
  }

  @Configuration(proxyBeanMethods = false)
  @EnableTransactionManagement(proxyTargetClass = true)
  static class Setup {
    @Bean
    PlatformTransactionManager transactionManager(DataSource pool) {
      return new JdbcTransactionManager(pool);
    }
  }
}
