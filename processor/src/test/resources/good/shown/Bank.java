package shown;

import dev.txwrap.annotations.Isolation;
import dev.txwrap.annotations.OnSqlError;
import dev.txwrap.annotations.Propagation;
import dev.txwrap.annotations.Transactional;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

public class Bank {
  public Bank(List<String> accounts) {}

  @Transactional
  public void transfer(long from, long to, long cents) throws IOException {}

  @Transactional(readOnly = true)
  protected @Nullable String findOwner(long account) {
    return null;
  }

  @Transactional(
      propagation = Propagation.REQUIRES_NEW,
      isolation = Isolation.SERIALIZABLE,
      timeout = 5,
      rollbackFor = {IllegalStateException.class, Error.class},
      noRollbackFor = RuntimeException.class,
      onSqlError = OnSqlError.CONTINUE,
      retries = 3,
      translateExceptions = true)
  synchronized long settle(String... batches) {
    return 0;
  }
}
