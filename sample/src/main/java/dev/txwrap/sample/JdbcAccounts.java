package dev.txwrap.sample;

final class JdbcAccounts implements Accounts {
  private final Sql sql;

  JdbcAccounts(Sql sql) {
    this.sql = sql;
  }

  @Override
  public void add(long account, long cents) {
    if (sql.update("update account set cents = cents + ? where id = ?", cents, account) == 0) {
      throw new UnknownAccount(account);
    }
  }

  @Override
  public long balance(long account) {
    return sql.selectLong("select cents from account where id = ?", account)
        .orElseThrow(() -> new UnknownAccount(account));
  }
}
