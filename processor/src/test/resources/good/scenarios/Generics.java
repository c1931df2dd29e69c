package scenarios;

import static dev.txwrap.processor.testing.Probe.same;

import dev.txwrap.annotations.DelegateWrapper;
import dev.txwrap.annotations.Transactional;
import dev.txwrap.processor.testing.Probe;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Type parameters, inherited signatures and bridges. */
public class Generics {
  @Transactional
  static class Sorted<K extends Comparable<? super K> & Serializable, V extends List<? extends K>> {
    <A extends Number & Comparable<A>> Sorted(A seed, K key) {}

    <T extends Object & Comparable<T>> T max(Collection<? extends T> items) {
      return items.iterator().next();
    }

    <E extends Enum<E>, F extends E> Map<K, ? super V[]>[] group(Class<E> type, F[][] grid, List<?> any) {
      return null;
    }

    <T> T make() {
      return null;
    }
  }

  public static void typeParametersKeepTheirBounds(Probe probe) {
    Sorted<String, List<String>> sorted = new Generics_Sorted_Tx<>(probe.manager(), 1, "key");
    probe.opens(() -> same(sorted.max(List.of(3)), 3), "Generics.Sorted.max");
    probe.opens(() -> sorted.group(Thread.State.class, null, null), "Generics.Sorted.group");
    probe.opens(sorted::make, "Generics.Sorted.make");
  }

  @Transactional
  static class Dao<E, X extends Exception> {
    E find(E example) throws X {
      return example;
    }

    <S extends E> List<S> saveAll(Iterable<S> entities) {
      return List.of();
    }

    <T> T map(E entity, Function<E, T> mapper) {
      return mapper.apply(entity);
    }
  }

  static class Middle<M> extends Dao<List<M>, IOException> {}

  static class Captures<T> extends Middle<T> {}

  static class Strings extends Dao<String, RuntimeException> {
    @Override
    String find(String example) {
      return "overridden";
    }
  }

  static class Arrays extends Dao<int[], RuntimeException> {}

  @SuppressWarnings("rawtypes")
  static class Raw extends Middle {}

  public static void inheritedSignaturesAreThoseOfTheWrappedType(Probe probe) {
    Captures<String> dao = new Generics_Captures_Tx<>(probe.manager());
    probe.opens(() -> dao.find(List.of("a")), "Generics.Captures.find");
    probe.opens(() -> same(dao.map(List.of("a"), List::size), 1), "Generics.Captures.map");
    Arrays arrays = new Generics_Arrays_Tx(probe.manager());
    probe.opens(() -> arrays.saveAll(List.of(new int[0])), "Generics.Arrays.saveAll");
  }

  @SuppressWarnings("unchecked")
  public static void theMembersOfARawSupertypeAreErased(Probe probe) {
    Raw raw = new Generics_Raw_Tx(probe.manager());
    probe.opens(() -> raw.saveAll(List.of()), "Generics.Raw.saveAll");
    probe.opens(() -> raw.find("anything"), "Generics.Raw.find");
  }

  interface Handler<T> {
    @Transactional
    T handle(T input);
  }

  public static class Unaware {
    public String handle(String input) {
      return input;
    }
  }

  static class Adopts extends Unaware implements Handler<String> {}

  static class Bounded<N extends Number> implements Handler<N> {
    public N handle(N input) {
      return input;
    }
  }

  static class Integers extends Bounded<Integer> {}

  public static void aCallThroughABridgeIsInterceptedOnce(Probe probe) {
    Dao<String, RuntimeException> dao = new Generics_Strings_Tx(probe.manager());
    probe.opens(() -> same(dao.find("a"), "overridden"), "Generics.Strings.find");
    Adopts adopts = new Generics_Adopts_Tx(probe.manager());
    Handler<String> handler = adopts;
    probe.opens(() -> handler.handle("a"), "Generics.Adopts.handle");
    probe.opens(() -> adopts.handle("a"), "Generics.Adopts.handle");
    Bounded<Integer> bounded = new Generics_Integers_Tx(probe.manager());
    Handler<Integer> top = bounded;
    probe.opens(() -> bounded.handle(1), "Generics.Integers.handle");
    probe.opens(() -> top.handle(1), "Generics.Integers.handle");
  }

  interface Wide {
    Object get() throws IOException, SQLException;

    Collection<String> all() throws Exception;

    <X extends Exception> void rethrow(X failure) throws X;

    @SuppressWarnings("rawtypes")
    void accept(List items);
  }

  interface Narrow {
    String get() throws FileNotFoundException, InterruptedException;

    ArrayList<String> all();

    <Y extends Exception> void rethrow(Y failure) throws Y;

    void accept(List<String> items);
  }

  @Transactional
  interface Both extends Wide, Narrow {}

  @Transactional
  interface Reversed extends Narrow, Wide {}

  @DelegateWrapper
  @Transactional
  static final class Impl implements Both, Reversed {
    public String get() {
      return "got";
    }

    public ArrayList<String> all() {
      return new ArrayList<>();
    }

    public <Z extends Exception> void rethrow(Z failure) throws Z {
      throw failure;
    }

    @SuppressWarnings("rawtypes")
    public void accept(List items) {}
  }

  public static void aMethodInheritedTwiceIsOverriddenOnce(Probe probe) throws Exception {
    var both = new Generics_Both_Tx(probe.manager(), new Impl());
    probe.opens(() -> same(both.get().length(), 3), "Generics.Both.get");
    probe.opens(((Wide) both)::all, "Generics.Both.all");
    probe.opens(new Generics_Reversed_Tx(probe.manager(), new Impl())::get, "Generics.Reversed.get");
    probe.opens(() -> new Generics_Impl_Tx(probe.manager(), new Impl()).accept(List.of()), "Generics.Impl.accept");
    Class<?>[] thrown = Generics_Both_Tx.class.getMethod("get").getExceptionTypes();
    same(List.of(thrown), List.of(FileNotFoundException.class));
  }

  static class Outer<T> {
    class Inner<U> {
      T pick(T first, U second) {
        return first;
      }
    }
  }

  @Transactional
  static class OverInner extends Outer<String>.Inner<Long> {
    OverInner(Outer<String> outer) {
      outer.super();
    }
  }

  public static void anInnerSuperclassSeesItsOuterTypeArguments(Probe probe) {
    OverInner inner = new Generics_OverInner_Tx(probe.manager(), new Outer<>());
    probe.opens(() -> same(inner.pick("a", 1L), "a"), "Generics.OverInner.pick");
  }
}
