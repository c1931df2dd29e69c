package springs;

import io.vavr.control.Try;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.reactivestreams.Publisher;
import org.springframework.data.repository.CrudRepository;
import org.springframework.data.repository.RepositoryDefinition;
import org.springframework.transaction.annotation.Transactional;

/** Valid under Spring or CDI. Nothing here gets a wrapper, and nothing is an error. */
public class Left {
  public static class Placeholder {
    @Transactional(timeoutString = "${seconds}") // warning: LeftToFramework
    public void save() {}

    @Transactional(timeoutString = "${seconds}")
    public synchronized void locked() {} // warning: SynchronizedMethod
  }

  public static class HeirOfPlaceholder extends Placeholder {} // warning: LeftToFramework

  @Transactional("#{managers.pick()}") // warning: LeftToFramework
  public static class Expression {
    public void save() {}
  }

  public static class Labelled {
    @Transactional(label = "replica") // warning: LeftToFramework
    public void save() {}
  }

  public static class ZeroTimeout {
    @Transactional(timeout = 0) // warning: LeftToFramework
    public void save() {}
  }

  @SuppressWarnings("txwrap:LeftToFramework")
  public static class Silenced {
    @Transactional(label = "replica")
    public void save() {}
  }

  public interface Reactive {
    @Transactional
    Publisher<String> save(); // warning: LeftToFramework
  }

  public static class Functional {
    @Transactional
    public Try<String> save() { // warning: LeftToFramework
      return null;
    }
  }

  public static class MarkerInterface {
    @jakarta.transaction.Transactional(rollbackOn = Comparable.class) // warning: LeftToFramework
    public void save() {}
  }

  @Transactional
  public static final class FinalWithAnInterface implements Runnable { // warning: LeftToFramework
    @Override
    public void run() {}
  }

  public static class FinalInterfaceMethod implements Runnable {
    @Override
    @Transactional
    public final void run() {} // warning: LeftToFramework, FinalMethod
  }

  @Transactional
  public static sealed class Sealed permits SealedHeir {} // warning: LeftToFramework

  @SuppressWarnings("txwrap:UnwrappedInstance")
  public static final class SealedHeir extends Sealed {}

  public class Inner { // warning: LeftToFramework
    @Transactional
    public void save() {}
  }

  public static class PrivateRule {
    private static class Skip extends RuntimeException {
      private static final long serialVersionUID = 1;
    }

    @Transactional(noRollbackFor = Skip.class) // warning: LeftToFramework
    public void save() {}
  }

  public static class PrivateParameter {
    private static class Key {}

    @Transactional
    void save(Key key) {} // warning: LeftToFramework
  }

  @Transactional(readOnly = true)
  public interface Orders extends CrudRepository<String, Long> {
    @Transactional
    void deleteByName(String name);
  }

  @RepositoryDefinition(domainClass = String.class, idClass = Long.class)
  public interface Defined {
    @jakarta.transaction.Transactional
    void deleteByName(String name);
  }

  @Transactional
  static final class OrdersTest {
    @Test
    void saves() {}

    @Nested
    @Transactional
    class WhenEmpty {}
  }

  @Retention(RetentionPolicy.RUNTIME)
  @ExtendWith({})
  @Transactional
  @interface SliceTest {}

  @SliceTest
  abstract static class TestBase {}

  static class NoTestsYet extends TestBase {
    void helper() {}
  }
}
