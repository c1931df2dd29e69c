package bad;

import static dev.txwrap.annotations.Propagation.MANDATORY;
import static dev.txwrap.annotations.Propagation.SUPPORTS;

import dev.txwrap.annotations.DelegateWrapper;
import dev.txwrap.annotations.Transactional;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.stream.Stream;

class Warnings {
  @Transactional
  static class Results {
    Future<String> future() { return null; } // warning: AsyncReturn

    CompletionStage<String> stage() { return null; } // warning: AsyncReturn

    Stream<String> stream() { return null; } // warning: LazyReturn

    Iterator<String> iterator() { return null; } // warning: LazyReturn

    java.sql.ResultSet rows() { return null; } // warning: LazyReturn

    javax.sql.rowset.CachedRowSet copied() { return null; }

    List<String> list() { return null; }

    @Transactional(propagation = MANDATORY)
    Stream<String> readInTheCallersTransaction() { return null; }

    @Transactional(propagation = SUPPORTS)
    Future<String> optedOut() { return null; }

    @SuppressWarnings("txwrap:LazyReturn")
    Stream<String> silenced() { return null; }

    @SuppressWarnings({"unused", "txwrap:AsyncReturn"})
    Stream<String> anotherIdSilenced() { return null; } // warning: LazyReturn

    @SuppressWarnings("txwrap:Lazy") void misspelt() {} // warning: txwrap
  }

  static class InheritsResults extends Results {}

  @SuppressWarnings("txwrap:AsyncReturn")
  static class Outer {
    static class Nested {
      @Transactional
      Future<String> silencedFromOutside() { return null; }
    }
  }

  interface Finder {
    @Transactional
    Stream<String> all(); // warning: LazyReturn
  }

  static class ReportedAtTheInterface implements Finder {
    public Stream<String> all() { return null; }
  }

  static class Plain {
    public final void one() {}

    public final void two() {}

    protected final void notPublic() {}
  }

  @Transactional static class Partly extends Plain {} // warning: UncoveredMethod

  @SuppressWarnings("serial")
  @Transactional
  static class NotBlamedForTheJdk extends java.util.ArrayList<String> {}

  @DelegateWrapper
  @Transactional
  static final class Locked implements Runnable, Comparable<Locked> {
    public synchronized void run() {} // warning: SynchronizedMethod

    @Transactional(readOnly = true)
    public synchronized int compareTo(Locked other) { return 0; }

    synchronized void notThroughTheDelegate() {}
  }

  interface Job {
    @Transactional
    void run();
  }

  static final class LockedBehindTheInterface implements Job {
    public synchronized void run() {} // warning: SynchronizedMethod
  }

  static class LockedInASubclass implements Job {
    public synchronized void run() {}
  }

  @Transactional
  interface Marker {}

  static class WhollyMissed extends Plain implements Marker {} // warning: UncoveredMethod

  @Transactional
  static class NotBlamedForTheJdksFinalMethods extends Thread {}
}
