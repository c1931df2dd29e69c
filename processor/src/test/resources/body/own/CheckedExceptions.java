package own;

import dev.txwrap.annotations.Transactional;
import java.sql.SQLException;
import shop.Orders;

/** Under txwrap's own annotation a checked exception rolls back. */
public class CheckedExceptions {
  private Orders orders;

  @Transactional
  public void place() throws SQLException { // quiet: CheckedExceptionCommits
    orders.place(1);
  }
}
