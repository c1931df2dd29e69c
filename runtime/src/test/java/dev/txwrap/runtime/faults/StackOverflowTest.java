package dev.txwrap.runtime.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.txwrap.annotations.Propagation;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.TransactionManager;
import dev.txwrap.runtime.exception.IllegalTransactionStateException;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import dev.txwrap.runtime.testing.Pooling;
import dev.txwrap.runtime.testing.Store;
import dev.txwrap.runtime.testing.TestDatabase;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * No driver runs at the end of the stack here: a class of its that overflowed while it initialized
 * would stay broken for the other tests.
 */
@ExtendWith(Reports.class)
final class StackOverflowTest {
  /** Each shifts the recursion by a frame, so that the overflow strikes in another place. */
  private static final int OFFSETS = 12;

  @ParameterizedTest
  @EnumSource(names = {"REQUIRED", "REQUIRES_NEW", "NOT_SUPPORTED"})
  void endlessRecursionRollsBackAndLeavesTheThreadAndThePoolClean(Propagation propagation)
      throws Exception {
    try (Store store = new Store(TestDatabase.H2, Pooling.HIKARI, 1)) {
      JdbcTransactionManager manager = JdbcTransactionManager.of(store.pool());
      NextBorrower next = new NextBorrower(store, store.pool());
      for (int offset = 0; offset < OFFSETS; offset++) {
        Throwable told =
            failureOnSmallStack(
                manager,
                offset,
                () -> {
                  manager.withConnection(connection -> store.insert(connection, "A"));
                  recurse(
                      manager, TransactionDefinition.builder().propagation(propagation).build());
                });

        assertOverflowed(told);
        assertThat(next.rowsAfterItsCommit()).isEmpty();
        store.clear();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"REQUIRED", "REQUIRES_NEW", "NESTED"})
  void aCaughtOverflowReleasesEveryInnerTransactionAndCommitsNoPartOfOne(Propagation propagation)
      throws Exception {
    TransactionDefinition definition =
        TransactionDefinition.builder().propagation(propagation).build();
    for (int offset = 0; offset < OFFSETS; offset++) {
      MemoryManager manager = new MemoryManager(step -> {});
      Throwable told =
          failureOnSmallStack(
              manager,
              offset,
              () -> {
                manager.write("outer");
                assertOverflowed(catchThrowable(() -> recurseAndWrite(manager, definition, 0)));
              });

      assertThat(manager.open).as("transactions not released").isZero();
      if (propagation == Propagation.REQUIRED) {
        assertThat(told).isInstanceOf(UnexpectedRollbackException.class);
        assertThat(manager.rows).isEmpty();
      } else {
        assertThat(told).isNull();
        assertThat(manager.rows).containsExactly("outer");
      }
    }
  }

  /**
   * On classes loaded anew: the first failure of a JVM has to load the code that handles it. The
   * clean-up has only the stack that the write would have taken, and needs eight interpreted
   * frames. Twenty compiled ones can be less than that, and nothing can then be released.
   */
  @ParameterizedTest
  @CsvSource({"true, 100", "false, 100", "true, 200", "false, 200"})
  void anOutermostTransactionAtTheEndOfTheStackLeavesTheThreadClean(boolean asWrapper, int frames)
      throws Exception {
    try (URLClassLoader fresh = new FreshRuntime()) {
      @SuppressWarnings("unchecked")
      var walk =
          (BiFunction<Boolean, Integer, List<String>>)
              fresh.loadClass(RunawayWalk.class.getName()).getConstructor().newInstance();

      assertThat(onSmallStack(() -> walk.apply(asWrapper, frames))).isEmpty();
    }
  }

  private static void assertOverflowed(Throwable told) {
    assertThat(Reports.within(List.of(told))).hasAtLeastOneElementOfType(StackOverflowError.class);
  }

  private static void recurse(TransactionManager manager, TransactionDefinition definition) {
    manager.execute(
        definition,
        status -> {
          recurse(manager, definition);
          return null;
        });
  }

  private static void recurseAndWrite(
      MemoryManager manager, TransactionDefinition definition, int depth) throws Exception {
    manager.execute(
        definition,
        status -> {
          manager.write(Integer.toString(depth));
          recurseAndWrite(manager, definition, depth + 1);
          return null;
        });
  }

  private static Throwable failureOnSmallStack(
      TransactionManager manager, int offset, Caller.Action work) throws Exception {
    return onSmallStack(
        () -> {
          Throwable told =
              catchThrowable(
                  () -> manager.execute(TransactionDefinition.DEFAULT, s -> below(offset, work)));
          assertThatExceptionOfType(IllegalTransactionStateException.class)
              .as("a scope left on the thread")
              .isThrownBy(manager::current);
          return told;
        });
  }

  private static Void below(int frames, Caller.Action work) throws Exception {
    if (frames > 0) {
      return below(frames - 1, work);
    }
    work.run();
    return null;
  }

  private static <T> T onSmallStack(Callable<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(null, task, "small stack", 256 * 1024).start();
    return task.get();
  }

  private static final class FreshRuntime extends URLClassLoader {
    FreshRuntime() {
      super(
          Stream.of(TransactionManager.class, RunawayWalk.class)
              .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
              .toArray(URL[]::new),
          RunawayWalk.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (!name.startsWith("dev.txwrap.runtime.")) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }
}
