package own;

import dev.txwrap.annotations.Propagation;
import dev.txwrap.annotations.Transactional;
import java.util.List;

/** A subclass wrapper intercepts calls on {@code this}, but not those on {@code super}. */
public class SubclassCalls {
  public static class Base {
    @Transactional
    public void save() {}

    @Transactional(propagation = Propagation.REQUIRES_NEW)
    public void audit() {}

    public void saveTwice() {
      save(); // quiet: SelfInvocation
      this.audit(); // quiet: SelfInvocation
    }
  }

  public static class Derived extends Base {
    @Override
    public void audit() {
      super.audit(); // quiet: SelfInvocation
    }

    public void importAll() {
      super.save(); // found: SelfInvocation
      super.saveTwice(); // quiet: SelfInvocation
      save(); // quiet: SelfInvocation
      List.of(1).forEach(id -> Derived.super.save()); // found: SelfInvocation
    }

    @Transactional
    public void pay() {
      super.save(); // quiet: SelfInvocation
      super.audit(); // found: SelfInvocation
    }
  }
}
