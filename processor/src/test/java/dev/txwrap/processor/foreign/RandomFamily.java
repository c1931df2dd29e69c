package dev.txwrap.processor.foreign;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/**
 * Writes a class that holds a few generic interfaces and a tree of classes, annotated at random.
 */
final class RandomFamily {
  static final int CLASSES = 4;
  static final List<String> METHODS = List.of("plain", "generic", "byDefault", "shy", "toString");

  private static final int INTERFACES = 3;

  private final Random random;
  private final Supplier<String> annotations;
  private final StringBuilder source = new StringBuilder(RandomAnnotations.IMPORTS);

  private RandomFamily(Random random, Supplier<String> annotations) {
    this.random = random;
    this.annotations = annotations;
  }

  /** The source of {@code random.<name>}, whose classes are {@code C0}, {@code C1} and so on. */
  static String source(String name, Random random, Supplier<String> annotations) {
    var family = new RandomFamily(random, annotations);
    family.source.append("public class ").append(name).append(" {\n");
    for (int i = 0; i < INTERFACES; i++) {
      family.addInterface(i);
    }
    for (int i = 0; i < CLASSES; i++) {
      family.addClass(i);
    }
    return family.source.append("}\n").toString();
  }

  private void addInterface(int index) {
    List<String> parents = someInterfaces(index, "T");
    open("public interface I" + index + "<T>", " extends ", parents);
    method(2, "void plain();");
    method(2, "void generic(T value);");
    // Unrelated default methods would collide.
    if (index == 0 || (index == 1 && !parents.isEmpty())) {
      method(index + 1, "default void byDefault() {}");
    }
    source.append("}\n");
  }

  private void addClass(int index) {
    int parent = index == 0 ? -1 : random.nextInt(index);
    String header = index == 0 ? "<T>" : " extends C" + parent + (parent == 0 ? "<String>" : "");
    String argument = index == 0 ? "T" : "String";
    open(
        "public static class C" + index + header,
        " implements ",
        someInterfaces(INTERFACES, argument));
    method(index == 0 ? 1 : 2, "public void plain() {}");
    method(index == 0 ? 1 : 2, "public void generic(" + argument + " value) {}");
    method(6, "public void byDefault() {}");
    method(2, (index == 0 ? "" : "protected ") + "void shy() {}");
    method(4, "public String toString() { return \"\"; }");
    source.append("}\n");
  }

  private void open(String header, String keyword, List<String> interfaces) {
    source.append(maybeAnnotations()).append(header);
    source.append(interfaces.isEmpty() ? "" : keyword + String.join(", ", interfaces));
    source.append(" {\n");
  }

  private List<String> someInterfaces(int below, String argument) {
    List<String> chosen = new ArrayList<>();
    for (int i = 0; i < below; i++) {
      if (random.nextInt(3) == 0) {
        chosen.add("I" + i + "<" + argument + ">");
      }
    }
    Collections.shuffle(chosen, random);
    return chosen;
  }

  private void method(int oneIn, String declaration) {
    if (random.nextInt(oneIn) == 0) {
      source.append("  ").append(maybeAnnotations()).append(declaration).append('\n');
    }
  }

  private String maybeAnnotations() {
    return random.nextInt(4) == 0 ? annotations.get() : "";
  }
}
