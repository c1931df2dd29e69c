package rejected;

import dev.txwrap.annotations.DelegateWrapper;
import org.reactivestreams.Publisher;
import org.springframework.transaction.annotation.Transactional;

/** What fails under Spring too, or has no other framework to be left to, stays an error. */
public class Mistakes {
  public static class Methods {
    @Transactional
    private void hidden() {} // error: PrivateMethod

    @jakarta.transaction.Transactional
    public static void shared() {} // error: StaticMethod

    @javax.transaction.Transactional
    public final void fixed() {} // error: FinalMethod
  }

  @Transactional
  public static final class NoInterface { // error: FinalClass
    public void save() {}
  }

  public static class Negative {
    @Transactional(timeout = -2) // error: InvalidAttribute
    public void save() {}
  }

  public static class HeirOfNegative extends Negative {}

  public static class Mixed {
    @dev.txwrap.annotations.Transactional
    public void ours() {}

    @Transactional(timeoutString = "${seconds}") // error: InvalidAttribute
    public void placeholder() {}

    @Transactional
    public Publisher<String> reactive() { // error: ReactiveReturn
      return null;
    }
  }

  @DelegateWrapper
  public static final class AsksForAWrapper implements Runnable {
    @Override
    @Transactional(label = "replica") // error: InvalidAttribute
    public void run() {}
  }

  public static class OursAndTheirs {
    @Transactional
    @dev.txwrap.annotations.Transactional
    public void save() {} // error: ConflictingAnnotations
  }
}
