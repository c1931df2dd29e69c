package rejected;

import dev.txwrap.annotations.Transactional;
import java.util.function.Supplier;

/** Classes inside method bodies, which the annotation processing rounds cannot see. */
public class LocalClasses {
  @Transactional(readOnly = true)
  @interface ReadOnlyTx {}

  interface Job {
    @Transactional
    void run();
  }

  private final Runnable field =
      new Runnable() { // found: InaccessibleClass
        @Override
        @Transactional
        public void run() {}
      };

  void mistakes() {
    class OnAMethod { // found: InaccessibleClass
      @Transactional
      void run() {}
    }
    @ReadOnlyTx class OnTheClass {} // found: InaccessibleClass
    class Around { // quiet: InaccessibleClass
      class Member { // found: InaccessibleClass
        @Transactional
        void run() {}
      }
    }
    Supplier<Object> inALambda =
        () ->
            new Object() { // found: InaccessibleClass
              @ReadOnlyTx
              void run() {}
            };
    new OnAMethod().run(); // quiet: UnwrappedInstance
  }

  @Transactional
  public void lookAlikes() {
    class Plain {} // quiet: InaccessibleClass
    record Row(long id) {} // quiet: InaccessibleClass
    class OnlyImplements implements Job { // quiet: InaccessibleClass
      @Override
      public void run() {}
    }
    new Job() { // quiet: InaccessibleClass
      @Override
      public void run() {}
    };
    Job lambda = () -> {}; // quiet: InaccessibleClass
    new Object() {}; // quiet: InaccessibleClass
    @SuppressWarnings("txwrap:InaccessibleClass")
    Object notSilenced =
        new Object() { // found: InaccessibleClass
          @Transactional
          void run() {}
        };
  }
}
