package scenarios;

import static dev.txwrap.processor.testing.Probe.same;

import dev.txwrap.annotations.DelegateWrapper;
import dev.txwrap.annotations.Transactional;
import dev.txwrap.processor.testing.Probe;
import dev.txwrap.runtime.TransactionManager;
import java.io.IOException;
import java.lang.annotation.Repeatable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import library.Library;

/** Where inference, overload resolution or a name would go wrong in a plainly written wrapper. */
public class Corners {
  @Transactional
  static class Uninferable {
    <X extends IOException> Uninferable() throws X {}

    <X extends IOException> void onlyThrown() throws X {}

    <X extends Exception> void consumed(Consumer<? super X> handler) throws X {}

    <E extends Enum<E>> void fill(List<? super E> sink) {}

    <T extends Comparable<? super T>, U extends T> void sort(List<? super U> sink, Comparator<? super T> order) {}
  }

  @Transactional
  interface Filler {
    <E extends Enum<E>> void fill(List<? super E> sink);
  }

  record Idle() implements Filler {
    public <E extends Enum<E>> void fill(List<? super E> sink) {}
  }

  public static void aTypeVariableThatInferenceWouldLoseIsPassedOn(Probe probe) throws IOException {
    Uninferable subclass = new Corners_Uninferable_Tx(probe.manager());
    probe.opens(subclass::onlyThrown, "Corners.Uninferable.onlyThrown");
    Filler filler = new Corners_Filler_Tx(probe.manager(), new Idle());
    probe.opens(() -> filler.<TimeUnit>fill(new ArrayList<>()), "Corners.Filler.fill");
  }

  interface Wide {
    <T> Object echo(T value);

    <T> Map<String, ? extends T[]> index(T value);

    Runnable task();

    List<String> names();
  }

  interface Narrow<R> {
    <U> U echo(U value);

    <U> Map<String, U[]> index(U value);

    R task();

    @SuppressWarnings("rawtypes")
    List names();
  }

  @Transactional
  interface WideFirst<R extends Object & Runnable> extends Wide, Narrow<R> {}

  @Transactional
  interface NarrowFirst<R extends Object & Runnable> extends Narrow<R>, Wide {}

  record Both() implements WideFirst<Thread>, NarrowFirst<Thread> {
    public <V> V echo(V value) {
      return value;
    }

    public <V> Map<String, V[]> index(V value) {
      return Map.of();
    }

    public Thread task() {
      return null;
    }

    public List<String> names() {
      return List.of();
    }
  }

  public static void theNarrowestResultMayBeATypeVariable(Probe probe) {
    Wide one = new Corners_WideFirst_Tx<>(probe.manager(), new Both());
    probe.opens(() -> same(one.echo("a"), "a"), "Corners.WideFirst.echo");
    Wide other = new Corners_NarrowFirst_Tx<>(probe.manager(), new Both());
    probe.opens(other::task, "Corners.NarrowFirst.task");
  }

  interface Crud<T> {
    void save(T item) throws IOException;
  }

  interface Texts {
    void save(String text);
  }

  @Transactional
  interface Notes extends Crud<String>, Texts {}

  abstract static class Store<T> {
    public abstract void save(T item);
  }

  @DelegateWrapper
  @Transactional
  abstract static class TextStore extends Store<String> implements Texts {}

  record Notebook(Probe probe) implements Notes {
    public void save(String text) {
      probe.write(text);
    }
  }

  public static void aMethodInheritedUnderTwoErasuresReachesTheTarget(Probe probe) {
    Notes notes = new Corners_Notes_Tx(probe.manager(), new Notebook(probe));
    Crud<String> crud = notes;
    Texts texts = notes;
    probe.opens(() -> crud.save("a"), "Corners.Notes.save");
    probe.opens(() -> texts.save("b"), "Corners.Notes.save");
    probe.stored("a", "b");
  }

  @Transactional
  static class Lists {
    @SafeVarargs
    Lists(List<String>... lists) {}

    void run() {}
  }

  public static void safeVarargsStaySafeForTheCaller(Probe probe) {
    probe.opens(new Corners_Lists_Tx(probe.manager(), List.of("a"), List.of("b"))::run, "Corners.Lists.run");
  }

  @SuppressWarnings("overrides")
  static class EqualsAlone {
    @Override
    @Transactional
    public boolean equals(Object other) {
      return true;
    }
  }

  @SuppressWarnings({"deprecation", "removal"})
  @Transactional
  interface Finalizes {
    void finalize();
  }

  public static void objectsMethodsDrawNoWarningInTheWrapper(Probe probe) {
    probe.opens(() -> new Corners_EqualsAlone_Tx(probe.manager()).equals(null), "Corners.EqualsAlone.equals");
  }

  @interface Reads {
    library.DB value();
  }

  static class Obscures {
    Obscures(@Reads(library.DB.MAIN) String url) {}

    @Transactional
    void db() {}
  }

  public static void aConstantObscuresNoClass(Probe probe) {
    probe.opens(new Corners_Obscures_Tx(probe.manager(), "")::db, "Corners.Obscures.db");
  }

  @Transactional
  static class Rows extends Library.Opened {
    Row copy(Row row) {
      return row;
    }
  }

  public static void aTypeInheritedFromAHiddenClassIsNamedThroughItsHeir(Probe probe) {
    Rows rows = new Corners_Rows_Tx(probe.manager());
    probe.opens(() -> rows.copy(rows.first()), "Corners.Rows.first", "Corners.Rows.copy");
  }

  @Repeatable(Commands.class)
  @Transactional(timeout = 1)
  @interface Command {
    String value();
  }

  @interface Commands {
    Command[] value();
  }

  @interface Mentions {
    Command[] value();
  }

  static class Shell {
    @Command("ls")
    @Command("dir")
    void list() {}

    @Mentions(@Command("ls"))
    void help() {}
  }

  public static void aComposedAnnotationMayBeRepeated(Probe probe) {
    Shell shell = new Corners_Shell_Tx(probe.manager());
    probe.opens(shell::list, "Corners.Shell.list:1");
    probe.opens(shell::help);
  }

  static class HasField {
    @jakarta.inject.Inject String name;
  }

  @Transactional(manager = "audit")
  static class InheritsField extends HasField {}

  @javax.inject.Singleton
  @DelegateWrapper
  @Transactional
  static final class Scoped implements Runnable {
    public void run() {}
  }

  @Transactional
  static class BuiltByHand extends HasField {
    BuiltByHand(int size) {}
  }

  public static void aConstructorThatNeededNoInjectGetsOne(Probe probe) throws Exception {
    var subclass = Corners_InheritsField_Tx.class.getDeclaredConstructor(TransactionManager.class);
    same(subclass.isAnnotationPresent(jakarta.inject.Inject.class), true);
    same(subclass.getParameters()[0].getAnnotation(jakarta.inject.Named.class).value(), "audit");
    same(Corners_Scoped_Tx.class.getDeclaredConstructors()[0].isAnnotationPresent(javax.inject.Inject.class), true);
    same(Corners_BuiltByHand_Tx.class.getDeclaredConstructors()[0].getAnnotations().length, 0);
  }
}
