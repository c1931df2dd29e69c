package dev.txwrap.runtime.testing;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** The ways in which users hand us connections. */
public enum Pooling {
  HIKARI,
  HIKARI_WITHOUT_AUTO_COMMIT,
  NO_POOL;

  public DataSource dataSource(String url, int poolSize) {
    return over(new DriverManagerDataSource(url), poolSize);
  }

  public DataSource over(DataSource driver, int poolSize) {
    if (this == NO_POOL) {
      return driver;
    }
    HikariConfig config = new HikariConfig();
    config.setDataSource(driver);
    config.setAutoCommit(this == HIKARI);
    config.setMaximumPoolSize(poolSize);
    config.setMinimumIdle(0);
    config.setConnectionTimeout(10_000);
    return new HikariDataSource(config);
  }
}
