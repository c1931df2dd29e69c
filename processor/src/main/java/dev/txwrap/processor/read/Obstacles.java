package dev.txwrap.processor.read;

import dev.txwrap.processor.model.Member;
import dev.txwrap.processor.model.Obstacle;
import dev.txwrap.processor.model.WrapperKind;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Finds what keeps a type from having a wrapper. */
final class Obstacles {
  private Obstacles() {}

  static Optional<Obstacle> find(TypeElement type, WrapperKind wanted, Hierarchy hierarchy) {
    Optional<Obstacle> nesting = inNesting(type);
    if (nesting.isPresent()) {
      return nesting;
    }
    if (wanted == WrapperKind.SUBCLASS) {
      return Optional.ofNullable(toSubclass(type, hierarchy));
    }
    return type.getKind().isInterface() && type.getModifiers().contains(Modifier.SEALED)
        ? Optional.of(Obstacle.SEALED)
        : Optional.empty();
  }

  private static Optional<Obstacle> inNesting(TypeElement type) {
    if (type.getNestingKind() == NestingKind.ANONYMOUS) {
      return Optional.of(Obstacle.ANONYMOUS);
    }
    for (Element e = type; e instanceof TypeElement level; e = level.getEnclosingElement()) {
      if (level.getNestingKind() == NestingKind.LOCAL
          || level.getNestingKind() == NestingKind.ANONYMOUS) {
        return Optional.of(Obstacle.LOCAL);
      }
    }
    if (!Access.isVisible(type, type)) {
      return Optional.of(Obstacle.PRIVATE);
    }
    return Access.isInner(type) ? Optional.of(Obstacle.INNER) : Optional.empty();
  }

  private static @Nullable Obstacle toSubclass(TypeElement type, Hierarchy hierarchy) {
    Set<Modifier> modifiers = type.getModifiers();
    if (type.getKind() == ElementKind.RECORD) {
      return Obstacle.RECORD;
    }
    if (type.getKind() == ElementKind.ENUM) {
      return Obstacle.ENUM;
    }
    if (modifiers.contains(Modifier.FINAL)) {
      return Obstacle.FINAL;
    }
    if (modifiers.contains(Modifier.SEALED)) {
      return Obstacle.SEALED;
    }
    if (modifiers.contains(Modifier.ABSTRACT)
        && hierarchy.members(type).stream().anyMatch(Member::isAbstract)) {
      return Obstacle.ABSTRACT_METHODS;
    }
    return Access.constructors(type, hierarchy).isEmpty() ? Obstacle.NO_CONSTRUCTOR : null;
  }
}
