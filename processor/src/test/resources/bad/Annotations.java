package bad;

import static dev.txwrap.annotations.Propagation.MANDATORY;
import static dev.txwrap.annotations.Propagation.NEVER;
import static dev.txwrap.annotations.Propagation.NOT_SUPPORTED;
import static dev.txwrap.annotations.Propagation.SUPPORTS;

import dev.txwrap.annotations.Isolation;
import dev.txwrap.annotations.OnSqlError;
import dev.txwrap.annotations.Transactional;
import java.io.IOException;
import java.util.concurrent.Flow;
import unprocessed.Library;

class Annotations {
  @Transactional(readOnly = true)
  @interface Reads {
    int timeout() default -1;
  }

  @Transactional(timeout = 0) // error: InvalidAttribute
  @interface Broken {}

  @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.SOURCE) // error: InvalidAttribute
  @Transactional
  @interface Forgotten {}

  static class Values {
    @Broken
    void reportedOnceAtTheAnnotation() {}

    @Library.Broken // error: InvalidAttribute
    void brokenInAClassFile() {}

    @Transactional(timeout = -2) // error: InvalidAttribute
    void negative() {}

    @Transactional(retries = 101) // error: InvalidAttribute
    void tooMany() {}

    @Transactional(timeout = 0, retries = -1) // error: InvalidAttribute, InvalidAttribute
    void both() {}

    @Transactional(timeout = 1, retries = 100)
    void atTheLimits() {}

    @Transactional(rollbackFor = IOException.class, noRollbackFor = IOException.class) // error: InvalidAttribute
    void inBothLists() {}

    @Transactional(propagation = NEVER, readOnly = true, timeout = 5) // error: InvalidAttribute
    void never() {}

    @Transactional(propagation = NOT_SUPPORTED, isolation = Isolation.SERIALIZABLE) // error: InvalidAttribute
    void isolation() {}

    @Transactional(propagation = NOT_SUPPORTED, noRollbackFor = IOException.class) // error: InvalidAttribute
    void rule() {}

    @Transactional(propagation = NOT_SUPPORTED, onSqlError = OnSqlError.CONTINUE) // error: InvalidAttribute
    void onSqlError() {}

    @Transactional(propagation = NOT_SUPPORTED, translateExceptions = true, manager = "other")
    void honoured() {}

    @Transactional(propagation = SUPPORTS, retries = 1) // error: InvalidAttribute
    void supports() {}

    @Transactional(propagation = MANDATORY, retries = 1) // error: InvalidAttribute
    void mandatory() {}

    @Transactional(propagation = SUPPORTS, readOnly = true, timeout = 5)
    void enforced() {}

    @Reads(timeout = 5) // error: InvalidAttribute
    void notAnOverride() {}

    @Transactional(noRollbackFor = Secret.class) // error: InvalidAttribute
    void hiddenRule() {}

    private static class Secret extends RuntimeException {
      private static final long serialVersionUID = 1;
    }
  }

  @Transactional(retries = 2)
  static class Retried {
    void iterator(java.util.ListIterator<String> rows) {} // error: InvalidAttribute

    void stream(java.util.stream.IntStream rows) {} // error: InvalidAttribute

    <T extends java.io.InputStream> void input(T bytes) {} // error: InvalidAttribute

    void readers(java.io.Reader... texts) {} // error: InvalidAttribute

    void list(Iterable<String> rows) {}
  }

  static class Reactive {
    @Transactional
    Flow.Publisher<String> flow() { return null; } // error: ReactiveReturn

    @Transactional
    org.reactivestreams.Processor<String, String> streams() { return null; } // error: ReactiveReturn

    @Transactional(propagation = SUPPORTS)
    Flow.Publisher<String> optedOut() { return null; }
  }

  static class Source<T> {
    @Transactional
    T next() { return null; }
  }

  static class ReactiveByArgument extends Source<Flow.Publisher<String>> {} // error: ReactiveReturn

  interface Fast {
    @Transactional(timeout = 1)
    void run();
  }

  interface Slow {
    @Transactional(timeout = 2)
    void run();
  }

  interface AlsoFast {
    @Transactional(timeout = 1, readOnly = false)
    void run();
  }

  static class Torn implements Fast, Slow {
    public void run() {} // error: ConflictingAnnotations
  }

  static class Agreed implements Fast, AlsoFast {
    public void run() {}
  }

  static class Settled implements Fast, Slow {
    @Transactional
    public void run() {}
  }

  interface TornInterface extends Fast, Slow {} // error: ConflictingAnnotations

  static class Twice {
    @Reads
    @Transactional
    void run() {} // error: ConflictingAnnotations
  }

  @Reads
  interface Reader {}

  @Transactional
  interface Writer {}

  static class TornByTypes implements Reader, Writer { // error: ConflictingAnnotations
    void one() {}

    void two() {}
  }

  @Reads
  @Transactional
  @interface TornInside {} // error: ConflictingAnnotations

  @java.lang.annotation.Target(java.lang.annotation.ElementType.TYPE_USE) // error: InvalidAttribute
  @Transactional
  @interface OnTheReturnType {}

  static class UsesThem {
    @TornInside
    void one() {}

    @TornInside
    void two() {}

    @OnTheReturnType
    String three() { return null; }
  }
}
