package dev.txwrap.integration.manual;

import javax.sql.DataSource;
import org.springframework.jdbc.core.JdbcTemplate;

final class Accounts {
  private final JdbcTemplate jdbc;

  Accounts(DataSource dataSource) {
    this.jdbc = new JdbcTemplate(dataSource);
  }

  void deposit(long account, long cents) {
    jdbc.update("update account set cents = cents + ? where id = ?", cents, account);
  }

  void withdraw(long account, long cents) throws InsufficientFunds {
    String sql = "update account set cents = cents - ? where id = ? and cents >= ?";
    if (jdbc.update(sql, cents, account, cents) == 0) {
      throw new InsufficientFunds();
    }
  }
}
