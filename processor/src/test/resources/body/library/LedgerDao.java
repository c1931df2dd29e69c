package library;

import javax.sql.DataSource;

/** A hand-written DAO that the checks see only as a class file. */
public class LedgerDao {
  private final DataSource dataSource;

  public LedgerDao(DataSource dataSource) {
    this.dataSource = dataSource;
  }

  public void debit(long account, long cents) {}

  public int insertEntry(long account) {
    return 1;
  }

  public long balance(long account) {
    return 0;
  }

  public void checkOpen(long account) {}

  public void sendStatement(long account) {}
}
