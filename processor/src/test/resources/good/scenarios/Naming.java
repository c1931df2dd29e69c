package scenarios;

import static dev.txwrap.processor.testing.Probe.same;

import dev.txwrap.annotations.Transactional;
import dev.txwrap.processor.testing.Probe;

/** Names that collide with the wrapper's own. */
public class Naming {
  @Transactional
  static class Greedy {
    final String manager = "the user's";
    static final int RUN = 7;
    int WrapperSupport;

    Greedy(String manager2, int target) {}

    String run(String tx, String result, String failure, String manager3, String RUN_2) {
      return tx + result + failure + manager3 + RUN_2;
    }

    void run() {}

    void findAll() {}

    void find_all() {}

    <Throwable, TransactionStatus> void shadow(Throwable one, TransactionStatus two) {}
  }

  public static void theUsersNamesStayAndOursMove(Probe probe) {
    var greedy = new Naming_Greedy_Tx(probe.manager(), "", 0);
    probe.opens(() -> same(greedy.run("a", "b", "c", "d", "e"), "abcde"), "Naming.Greedy.run");
    probe.opens(greedy::findAll, "Naming.Greedy.findAll");
    probe.opens(greedy::find_all, "Naming.Greedy.find_all");
    probe.opens(() -> greedy.shadow(1, 2), "Naming.Greedy.shadow");
    same(greedy.manager + Naming_Greedy_Tx.RUN, "the user's7");
  }

  @Transactional
  interface Aimed {
    String at(String target, String manager);
  }

  public static void aDelegatesFieldsMoveToo(Probe probe) {
    same(new Naming_Aimed_Tx(probe.manager(), (a, b) -> a + b).at("a", "b"), "ab");
  }

  @Transactional
  static class Price$Tag<$T> {
    $T $get$($T $value, Price$Tag<String> $L) {
      return $value;
    }

    void größe(int größe) {}
  }

  public static void dollarSignsAndLettersBeyondAsciiAreNames(Probe probe) {
    Price$Tag<String> tag = new Naming_Price$Tag_Tx<>(probe.manager());
    probe.opens(() -> tag.$get$("a", null), "Naming.Price$Tag.$get$");
    probe.opens(() -> tag.größe(1), "Naming.Price$Tag.größe");
  }

  public static void hiddenClassesAreNamedInFull(Probe probe) {
    hiding.Hides hides = new hiding.Hides_Tx(probe.manager());
    probe.opens(() -> hides.run(null, null, null, null, null, null, null), "Hides.run:1");
    probe.opens(() -> hides.nested(null, null, null), "Hides.nested");
  }
}
