package own;

import dev.txwrap.annotations.Transactional;
import dev.txwrap.runtime.TransactionManager;

/** Classes that an annotated interface's delegate serves. */
public class InterfaceCalls {
  public interface Stock {
    @Transactional
    void reserve();

    void reserveAll();

    default void reserveTwice() {
      reserve(); // found: SelfInvocation
    }
  }

  public static final class FinalStock implements Stock { // quiet: UnwrappedInstance
    @Override
    public void reserve() {}

    @Override
    public void reserveAll() {
      reserve(); // found: SelfInvocation
    }
  }

  public static class GivenToTheDelegate implements Stock {
    @Override
    public void reserve() {}

    @Override
    public void reserveAll() {
      reserve(); // found: SelfInvocation
    }
  }

  public static class Subclassed implements Stock {
    @Override
    public void reserve() {}

    @Override
    public void reserveAll() {
      reserve(); // quiet: SelfInvocation
    }
  }

  public interface Prices {
    @Transactional
    void raise();

    default void raiseTwice() {
      raise(); // quiet: SelfInvocation
    }
  }

  public static class OnlySubclassed implements Prices {
    @Override
    public void raise() {}
  }

  static Stock wire(TransactionManager manager) {
    return new InterfaceCalls_Stock_Tx(manager, new GivenToTheDelegate()); // quiet: UnwrappedInstance
  }
}
