package dev.txwrap.processor.foreign;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Propagation;

/** Makes valid uses of Spring's annotation, and composed annotations with every kind of alias. */
final class RandomAnnotations {
  /** What rules name, and what the tests throw. */
  static final List<Throwable> FAILURES =
      List.of(
          new Throwable(),
          new Exception(),
          new java.io.IOException(),
          new java.io.FileNotFoundException(),
          new RuntimeException(),
          new IllegalArgumentException(),
          new NumberFormatException(),
          new IllegalStateException(),
          new Error(),
          new AssertionError());

  static final String IMPORTS =
      """
      package random;
      import java.lang.annotation.*;
      import org.springframework.core.annotation.AliasFor;
      import org.springframework.transaction.annotation.*;
      """;

  private static final int COMPOSED = 40;

  /** One attribute of Spring's annotation. */
  private enum Slot {
    PROPAGATION("Propagation", "propagation"),
    ISOLATION("Isolation", "isolation"),
    TIMEOUT("int", "timeout"),
    READ_ONLY("boolean", "readOnly"),
    MANAGER("String", "value"),
    ROLLBACK("Class<? extends Throwable>[]", "rollbackFor"),
    COMMIT("Class<? extends Throwable>[]", "noRollbackFor"),
    ROLLBACK_NAMES("String[]", "rollbackForClassName"),
    COMMIT_NAMES("String[]", "noRollbackForClassName");

    final String type;
    final String attribute;

    Slot(String type, String attribute) {
      this.type = type;
      this.attribute = attribute;
    }
  }

  private record Attribute(String owner, String name, Slot slot) {}

  /** {@code reachable} holds the attributes that an annotation composed of this one may alias. */
  private record Kind(String name, List<Attribute> own, List<Attribute> reachable) {}

  private final Random random;
  private final Kind transactional;
  private final List<Kind> kinds = new ArrayList<>();
  private final StringBuilder source = new StringBuilder(IMPORTS);

  RandomAnnotations(Random random) {
    this.random = random;
    List<Attribute> attributes = new ArrayList<>();
    for (Slot slot : Slot.values()) {
      attributes.add(new Attribute("Transactional", slot.attribute, slot));
    }
    attributes.add(new Attribute("Transactional", "transactionManager", Slot.MANAGER));
    transactional = new Kind("Transactional", attributes, attributes);
    kinds.add(transactional);
    source.append("public class Composed {\n");
    for (int i = 0; i < COMPOSED; i++) {
      kinds.add(compose("A" + i));
    }
    source.append("@Transactional(timeout = 999) public @interface Forgotten {}\n");
    kinds.add(new Kind("Composed.Forgotten", List.of(), List.of()));
    source.append("}\n");
  }

  /** The class {@code random.Composed}. */
  String source() {
    return source.toString();
  }

  /** One annotation, or two of different types. */
  String uses() {
    if (random.nextInt(20) == 0) {
      return "@Transactional(timeoutString = \"" + value(Slot.TIMEOUT) + "\") ";
    }
    Kind first = random.nextBoolean() ? transactional : pick(kinds);
    Kind second = pick(kinds);
    boolean both = random.nextInt(5) == 0 && !second.equals(first);
    return both ? use(second) + use(first) : use(first);
  }

  private Kind compose(String name) {
    Kind meta = random.nextInt(4) == 0 ? transactional : pick(kinds);
    Kind rival = pick(kinds);
    source.append("@Retention(RetentionPolicy.RUNTIME) ");
    if (random.nextInt(4) == 0 && !rival.equals(meta)) {
      source.append(use(rival));
    }
    source.append(use(meta)).append("public @interface ").append(name).append(" {\n");
    List<Attribute> own = new ArrayList<>();
    for (Slot slot : Slot.values()) {
      List<Attribute> targets = meta.reachable.stream().filter(a -> a.slot == slot).toList();
      String fallback = value(slot);
      for (int aliases = random.nextInt(5) - 2; aliases > 0; aliases--) {
        own.add(alias("Composed." + name, own, pick(targets), fallback));
      }
    }
    source.append("}\n");
    List<Attribute> reachable = new ArrayList<>(meta.reachable);
    reachable.addAll(own);
    return new Kind("Composed." + name, own, reachable);
  }

  private Attribute alias(String owner, List<Attribute> taken, Attribute target, String fallback) {
    boolean sameName =
        random.nextInt(3) == 0 && taken.stream().noneMatch(a -> a.name.equals(target.name));
    String name = sameName ? target.name : "p" + source.length();
    String pointer =
        sameName ? "" : ", %s = \"%s\"".formatted(pick(List.of("value", "attribute")), target.name);
    source.append(
        "  @AliasFor(annotation = %s.class%s) %s %s() default %s;\n"
            .formatted(target.owner, pointer, target.slot.type, name, fallback));
    return new Attribute(owner, name, target.slot);
  }

  private String use(Kind kind) {
    List<String> values = new ArrayList<>();
    for (Slot slot : Slot.values()) {
      List<Attribute> aliases = kind.own.stream().filter(a -> a.slot == slot).toList();
      // Timeouts tell the annotations apart.
      if (!aliases.isEmpty() && random.nextInt(10) < (slot == Slot.TIMEOUT ? 8 : 3)) {
        values.add(pick(aliases).name + " = " + value(slot));
      }
    }
    return "@" + kind.name + "(" + String.join(", ", values) + ") ";
  }

  private String value(Slot slot) {
    return switch (slot) {
      case PROPAGATION -> "Propagation." + pick(List.of(Propagation.values()));
      case ISOLATION -> "Isolation." + pick(List.of(Isolation.values()));
      case TIMEOUT -> String.valueOf(1 + random.nextInt(900));
      case READ_ONLY -> String.valueOf(random.nextBoolean());
      case MANAGER -> pick(List.of("\"\"", "\"orders\"", "\"audit-db\""));
      case ROLLBACK, COMMIT -> classes();
      case ROLLBACK_NAMES, COMMIT_NAMES ->
          pick(
              List.of(
                  "{}", "\"Illegal\"", "{\"java.io\", \"Error\"}", "\"Exception\"", "\"able\""));
    };
  }

  /** An array of up to two exception classes. */
  String classes() {
    return random
        .ints(random.nextInt(3), 0, FAILURES.size())
        .mapToObj(i -> FAILURES.get(i).getClass().getName() + ".class")
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}
