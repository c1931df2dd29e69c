package bad;

import dev.txwrap.annotations.Transactional;

public class Bank {
  @Transactional
  private void debit() {} // error: PrivateMethod

  @Transactional
  public static void open() {} // error: StaticMethod

  @Transactional
  public final void close() {} // error: FinalMethod

  @Transactional
  private static void audit() {} // error: PrivateMethod, StaticMethod

  @Transactional
  public void transfer() {}
}
