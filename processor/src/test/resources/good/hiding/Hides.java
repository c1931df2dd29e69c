package hiding;

import dev.txwrap.annotations.Transactional;

/** Its package and its supertypes have types named like those that the wrapper needs. */
public class Hides extends Parent {
  @Transactional(timeout = 1, noRollbackFor = java.lang.Error.class)
  public void run(
      java.util.List<java.lang.String> list,
      List inherited,
      hiding.Parent.Sibling nested,
      hiding.Sibling samePackage,
      java.util.Date date,
      java.sql.Date sqlDate,
      TransactionManager ours) {}

  @Transactional
  public void nested(java.util.Map.Entry<?, ?> entry, Entry own, Box<String>.Item<Long> item) {}

  public static class Box<T> {
    public class Item<U> {}
  }
}
