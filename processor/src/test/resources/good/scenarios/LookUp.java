package scenarios;

import static dev.txwrap.processor.testing.Probe.same;

import dev.txwrap.annotations.DelegateWrapper;
import dev.txwrap.annotations.Transactional;
import dev.txwrap.processor.testing.Probe;
import dev.txwrap.runtime.TransactionManager;
import java.io.IOException;
import java.util.Comparator;
import library.Library;

/** Which annotation applies, and which types get a wrapper. */
public class LookUp {
  interface Contract {
    @Transactional(timeout = 1)
    void own();

    @Transactional(timeout = 2)
    void both();
  }

  static class Plain {
    public void inherited() {}
  }

  @Transactional(timeout = 3)
  static class Base extends Plain {
    @Transactional(timeout = 4)
    public void both() {}

    @Transactional(timeout = 5)
    void overridden() {}

    void declaredInBase() {}
  }

  @Transactional(timeout = 6)
  static class Leaf extends Base implements Contract {
    @Transactional(timeout = 7)
    public void own() {}

    public void both() {}

    void overridden() {}

    void declaredHere() {}

    @Override
    public String toString() {
      return "";
    }
  }

  public static void theFirstAnnotationFoundWins(Probe probe) {
    Leaf leaf = new LookUp_Leaf_Tx(probe.manager());
    probe.opens(leaf::own, "LookUp.Leaf.own:7");
    probe.opens(leaf::both, "LookUp.Leaf.both:2");
    probe.opens(leaf::overridden, "LookUp.Leaf.overridden:5");
    probe.opens(leaf::declaredHere, "LookUp.Leaf.declaredHere:6");
    probe.opens(leaf::declaredInBase, "LookUp.Leaf.declaredInBase:3");
    probe.opens(leaf::inherited, "LookUp.Leaf.inherited:6");
    probe.opens(leaf::toString);
    probe.opens(leaf::hashCode);
  }

  static class Heir extends Base {
    void added() {}
  }

  public static void aClassThatOnlyInheritsGetsAWrapper(Probe probe) {
    Heir heir = new LookUp_Heir_Tx(probe.manager());
    probe.opens(heir::added, "LookUp.Heir.added:3");
    probe.opens(heir::inherited, "LookUp.Heir.inherited:3");
  }

  @Circle
  @Library.Composed
  @interface Twice {}

  @Twice
  @interface Circle {}

  static class Composed {
    @Library.Composed
    void once() {}

    @Circle
    void deep() {}

    @Override
    @Transactional
    public String toString() {
      return "";
    }
  }

  public static void composedAnnotationsCountAtAnyDepth(Probe probe) {
    Composed composed = new LookUp_Composed_Tx(probe.manager());
    probe.opens(composed::once, "LookUp.Composed.once:7");
    probe.opens(composed::deep, "LookUp.Composed.deep:7");
    probe.opens(composed::toString, "LookUp.Composed.toString");
  }

  static class Users extends Library.Repository<CharSequence> implements Library.Store<Long, String> {
    public String load() {
      return "loaded";
    }

    public String put(Long key, String value) {
      return value;
    }
  }

  @Transactional
  static class OverPlain extends Library.Plain {}

  static class OverWidened extends Library.Widened {}

  public static void annotationsInClassFilesAreFound(Probe probe) {
    Users users = new LookUp_Users_Tx(probe.manager());
    Library.Store<Long, String> store = users;
    Library.Repository<CharSequence> repository = users;
    probe.opens(() -> store.put(1L, "a"), "LookUp.Users.put:1");
    probe.opens(store::all, "LookUp.Users.all:2");
    probe.opens(repository::load, "LookUp.Users.load:2");
    probe.opens(() -> same(users.save("a").length(), 1), "LookUp.Users.save:2");
    probe.opens(users::ownKey, "LookUp.Users.ownKey:2", "LookUp.Users.key:2");
    probe.opens(new LookUp_OverPlain_Tx(probe.manager())::inherited, "LookUp.OverPlain.inherited");
    probe.opens(new LookUp_OverWidened_Tx(probe.manager())::run, "LookUp.OverWidened.run:3");
  }

  static class OverWrapper extends library.Library_Wrapped_Tx {
    OverWrapper(TransactionManager manager) {
      super(manager);
    }

    @Transactional
    void added() {}
  }

  public static void whatIsInheritedFromAWrapperIsNotWrappedAgain(Probe probe) {
    OverWrapper twice = new LookUp_OverWrapper_Tx(probe.manager(), probe.manager());
    probe.opens(twice::run, "Library.Wrapped.run:4");
    probe.opens(twice::added, "LookUp.OverWrapper.added");
    same(exists("scenarios.LookUp_Leaf_Tx_Tx") || exists("scenarios.LookUp_Contract_Tx_Tx"), false);
  }

  abstract static class Complete implements Comparator<String> {
    protected Complete() {}

    @Transactional
    public int compare(String one, String other) {
      return 0;
    }
  }

  abstract static class Template {
    @Transactional
    abstract void step();
  }

  static class Concrete extends Template {
    void step() {}
  }

  public static void anAbstractClassGetsAWrapperOnlyIfItIsComplete(Probe probe) {
    Complete complete = new LookUp_Complete_Tx(probe.manager());
    probe.opens(() -> complete.compare("", ""), "LookUp.Complete.compare");
    same(exists("scenarios.LookUp_Template_Tx"), false);
    probe.opens(new LookUp_Concrete_Tx(probe.manager())::step, "LookUp.Concrete.step");
  }

  @Transactional(timeout = 1)
  interface Greeter extends Comparator<String> {
    String greet() throws IOException;

    default String twice() throws IOException {
      return greet() + greet();
    }

    static void helper() {}
  }

  interface SubGreeter extends Greeter {}

  record Hello() implements SubGreeter {
    public String greet() {
      return "hello";
    }

    public String twice() {
      return "overridden";
    }

    public int compare(String one, String other) {
      return 0;
    }
  }

  public static void anInterfacesDelegateServesAClassThatCannotBeSubclassed(Probe probe) {
    same(exists("scenarios.LookUp_Hello_Tx"), false);
    Greeter greeter = new LookUp_Greeter_Tx(probe.manager(), new Hello());
    probe.opens(() -> same(greeter.twice(), "overridden"), "LookUp.Greeter.twice:1");
    probe.opens(new LookUp_SubGreeter_Tx(probe.manager(), new Hello())::greet, "LookUp.SubGreeter.greet:1");
    probe.opens(() -> same(greeter.equals(greeter) && greeter.equals(new Hello()), true));
    same(greeter.hashCode(), new Hello().hashCode());
    same(probe.thrownBy(() -> new LookUp_Greeter_Tx(probe.manager(), null)).getMessage(), "target");
  }

  sealed interface Closed extends Runnable {}

  private interface Hidden extends java.util.function.Supplier<String> {}

  @DelegateWrapper
  enum Task implements Closed, Hidden {
    ONLY;

    @Transactional
    public void run() {}

    public String get() {
      return "plain";
    }
  }

  public static void aDelegateImplementsTheInterfacesThatItMay(Probe probe) {
    var task = new LookUp_Task_Tx(probe.manager(), Task.ONLY);
    probe.opens(task::run, "LookUp.Task.run");
    probe.opens(() -> same(task.get(), "plain"));
  }

  private static boolean exists(String className) {
    return LookUp.class.getResource("/" + className.replace('.', '/') + ".class") != null;
  }
}
