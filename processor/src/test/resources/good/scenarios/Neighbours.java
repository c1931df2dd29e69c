package scenarios;

import static dev.txwrap.processor.testing.Probe.same;

import dev.txwrap.annotations.DelegateWrapper;
import dev.txwrap.annotations.Transactional;
import dev.txwrap.processor.testing.Probe;
import java.io.IOException;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Rarer shapes, and large types of the JDK. */
public class Neighbours {
  @Transactional
  interface Names extends List<String> {}

  @SuppressWarnings("serial")
  static class NameList extends ArrayList<String> implements Names {}

  @SuppressWarnings("serial")
  @Transactional
  static class Registry<V> extends HashMap<String, List<V>> {}

  @Transactional
  interface Session extends java.sql.Connection {}

  public static void theJdksOwnSignaturesCanBeRepeated(Probe probe) {
    Names names = new Neighbours_Names_Tx(probe.manager(), new Neighbours_NameList_Tx(probe.real()));
    probe.opens(() -> names.add("a"), "Neighbours.Names.add");
    probe.opens(() -> same(names.toArray(new String[0])[0], "a"), "Neighbours.Names.toArray");
    Map<String, List<Long>> registry = new Neighbours_Registry_Tx<>(probe.manager());
    probe.opens(() -> registry.merge("a", List.of(), (x, y) -> x), "Neighbours.Registry.merge");
  }

  static class Overloads {
    Overloads(Object any) {}

    <T extends Number> Overloads(T number) {}

    @Transactional(timeout = 1)
    String pick(Object any) {
      return "object";
    }

    @Transactional(timeout = 2)
    <T extends Number> String pick(T number) {
      return "number";
    }

    @Transactional(timeout = 3)
    String pick(long number) {
      return "long";
    }

    String pick(int number) {
      return "int";
    }

    @Transactional(timeout = 4)
    String pick(Object... many) {
      return "many";
    }

    @Transactional
    int[] yield(int record, int var)[] {
      return null;
    }

    @Transactional
    void receiver(Overloads this) {}
  }

  public static void eachOverloadReachesItself(Probe probe) {
    Overloads o = new Neighbours_Overloads_Tx(probe.manager(), 1);
    probe.opens(() -> same(o.pick((Object) 1), "object"), "Neighbours.Overloads.pick:1");
    probe.opens(() -> same(o.pick((Number) 1), "number"), "Neighbours.Overloads.pick:2");
    probe.opens(() -> same(o.pick(1L), "long"), "Neighbours.Overloads.pick:3");
    probe.opens(() -> same(o.pick(1), "int"));
    probe.opens(() -> same(o.pick(1, 2), "many"), "Neighbours.Overloads.pick:4");
    probe.opens(() -> o.yield(1, 2), "Neighbours.Overloads.yield");
  }

  interface Source {
    @Transactional
    <T> T read(Class<T> type, String... keys);

    @Transactional
    <T> List<T> all();
  }

  @SuppressWarnings({"rawtypes", "unchecked", "overrides"})
  static class Erased implements Source {
    public Object read(Class type, String[] keys) {
      return "read";
    }

    public List<String> all() {
      return List.of();
    }
  }

  @SuppressWarnings({"rawtypes", "unchecked", "overrides"})
  @DelegateWrapper
  static final class ErasedDelegate implements Source {
    public Object read(Class type, String[] keys) {
      return "read";
    }

    public List all() {
      return List.of();
    }
  }

  public static void anErasureMayOverrideAGenericMethod(Probe probe) {
    Source subclass = new Neighbours_Erased_Tx(probe.manager());
    probe.opens(() -> same(subclass.read(String.class), "read"), "Neighbours.Erased.read");
    Source delegate = new Neighbours_ErasedDelegate_Tx(probe.manager(), new ErasedDelegate());
    probe.opens(() -> same(delegate.read(String.class), "read"), "Neighbours.ErasedDelegate.read");
  }

  static class Parent<X> implements Supplier<List<X>> {
    public List<X> get() {
      return List.of();
    }
  }

  @DelegateWrapper
  @Transactional
  static final class Child<T> extends Parent<T[]> implements Comparable<Child<T>> {
    @jakarta.inject.Inject
    Child() {}

    public <U> void notOnAnInterface(U ignored) {}

    public int compareTo(Child<T> other) {
      return 0;
    }
  }

  public static void aDelegateImplementsItsSuperclassesInterfacesToo(Probe probe) {
    var child = new Neighbours_Child_Tx<String>(probe.manager(), new Child<>());
    Supplier<List<String[]>> supplier = child;
    probe.opens(supplier::get, "Neighbours.Child.get");
    probe.opens(() -> child.compareTo(null), "Neighbours.Child.compareTo");
    var constructor = Neighbours_Child_Tx.class.getDeclaredConstructors()[0];
    same(constructor.isAnnotationPresent(jakarta.inject.Inject.class), true);
  }

  @Transactional
  static class Shadows<T> {
    class Part {}

    <T> T convert(Part part, T value) {
      return value;
    }

    <A extends IOException, B extends A> void fail(B failure) throws A {
      throw failure;
    }

    @Override
    @Transactional
    protected Object clone() throws CloneNotSupportedException {
      return "clone";
    }

    boolean equals(String notObjects) {
      return false;
    }
  }

  public static void aMethodsVariableMayShadowTheClasses(Probe probe) {
    Shadows<Long> shadows = new Neighbours_Shadows_Tx<>(probe.manager());
    probe.opens(() -> same(shadows.convert(null, "a"), "a"), "Neighbours.Shadows.convert");
    probe.opens(shadows::clone, "Neighbours.Shadows.clone");
    probe.opens(() -> shadows.equals("a"), "Neighbours.Shadows.equals");
    IOException failure = new IOException();
    same(probe.thrownBy(() -> shadows.fail(failure)), failure);
  }

  @Retention(RetentionPolicy.RUNTIME)
  @Target({ElementType.TYPE_USE, ElementType.TYPE_PARAMETER})
  @Repeatable(Units.class)
  @interface Unit {
    String value();
  }

  @Retention(RetentionPolicy.RUNTIME)
  @Target({ElementType.TYPE_USE, ElementType.TYPE_PARAMETER})
  @interface Units {
    Unit[] value();
  }

  @Target(ElementType.TYPE_USE)
  private @interface Private {}

  @Transactional
  static class Measured<@Unit("t") T extends @Unit("bound") Number> {
    @Unit("m") int length(
        @Unit("s") long time,
        @Private String hidden,
        List<@Unit("any") ?> any,
        @Unit("cell") int @Unit("rows") [] @Unit("columns") [] grid,
        @Unit("each") String @Unit("many") ... rest)
        throws @Unit("failure") IOException {
      return 0;
    }
  }

  @Transactional
  interface Repeated {
    void run(@Unit("a") @Unit("b") long time);
  }

  public static void typeAnnotationsMayStandAnywhere(Probe probe) {
    probe.opens(() -> new Neighbours_Repeated_Tx(probe.manager(), t -> {}).run(1), "Neighbours.Repeated.run");
    Measured<Long> measured = new Neighbours_Measured_Tx<>(probe.manager());
    probe.opens(() -> measured.length(1, "", null, null), "Neighbours.Measured.length");
    var original = Measured.class.getDeclaredMethods()[0];
    var copy = Neighbours_Measured_Tx.class.getDeclaredMethods()[0];
    same(copy.getAnnotatedReturnType(), original.getAnnotatedReturnType());
    for (int index : new int[] {0, 3, 4}) {
      same(copy.getAnnotatedParameterTypes()[index], original.getAnnotatedParameterTypes()[index]);
    }
  }

  interface Api {
    @Transactional
    class InAnInterface {
      void run() {}
    }
  }

  enum Holder {
    ;

    @Transactional(manager = "7")
    protected static class InAnEnum {
      void run() {}
    }
  }

  @Transactional(manager = "later")
  interface Empty {}

  public static void typesMayBeNestedInAnythingOrEmpty(Probe probe) {
    probe.opens(new Neighbours_Api_InAnInterface_Tx(probe.manager())::run, "Neighbours.Api.InAnInterface.run");
    probe.opens(new Neighbours_Holder_InAnEnum_Tx(probe.manager())::run, "Neighbours.Holder.InAnEnum.run");
    same(Neighbours_Empty_Tx.class.getDeclaredConstructors()[0].getParameterCount(), 2);
  }

  static class Stalls {
    private static class Secret {}

    Stalls() {}

    Stalls(Secret unnameable) {}

    @Transactional
    void run() {}

    Secret notWrapped() {
      return null;
    }
  }

  public static void whatTheWrapperNeedNotNameMayBePrivate(Probe probe) {
    probe.opens(new Neighbours_Stalls_Tx(probe.manager())::run, "Neighbours.Stalls.run");
  }

  static class Reabstracted {
    @Transactional(timeout = 1)
    public void run() {}
  }

  abstract static class Again extends Reabstracted {
    @Override
    public abstract void run();
  }

  static class Finally extends Again {
    @Override
    public void run() {}
  }

  public static void anAnnotationSurvivesReabstraction(Probe probe) {
    probe.opens(new Neighbours_Finally_Tx(probe.manager())::run, "Neighbours.Finally.run:1");
  }
}
