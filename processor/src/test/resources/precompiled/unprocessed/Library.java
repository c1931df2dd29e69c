package unprocessed;

import dev.txwrap.annotations.Transactional;

/** Compiled without the processor, so its mistakes surface in the classes that use it. */
public final class Library {
  @Transactional(retries = 1000)
  public @interface Broken {}

  public static class WithFinal {
    @Transactional
    public final void run() {}
  }

  public static class WithPackagePrivate {
    @Transactional
    void local() {}
  }

  static class Hidden {}

  public static class WithHiddenType {
    @Transactional
    public void run(Hidden hidden) {}
  }
}
