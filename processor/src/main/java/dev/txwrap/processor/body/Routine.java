package dev.txwrap.processor.body;

import dev.txwrap.processor.model.Names;
import dev.txwrap.processor.model.TransactionalMethod;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/**
 * Code that runs in one go: a method, a constructor, a class's initializers, or a lambda that runs
 * at another time. A lambda that runs in place is part of the routine around it.
 */
final class Routine {
  /** The method or constructor; the class for initializers; for a lambda, that of its routine. */
  final Element element;

  final Work work;

  /** The annotation that applies to the method in the class that declares it. */
  final @Nullable TransactionalMethod declared;

  /** The routines without an annotation that it calls in its own class: they run in its context. */
  final List<Routine> helpers = new ArrayList<>();

  /** The methods outside the JDK that it overrides. */
  List<ExecutableElement> overrides = List.of();

  /** Complete only after {@link Contexts#resolve}. */
  final Set<Context> contexts = new LinkedHashSet<>();

  /** What its callers may assume from its annotation and name, beyond what its body shows. */
  Set<Effect> promised = Effect.NONE;

  /** Whether this compilation has its body, or that of an override. */
  boolean seen;

  /** Whether its body at most logs, throws and returns. */
  boolean isStub;

  /** Whether it is a function that is not run where it is written. */
  boolean runsLater;

  boolean calledFromInside;
  boolean calledFromOutside;

  /** Whether it overrides a method of a superclass that has transactional methods. */
  boolean isHook;

  Routine(Element element, Work work, @Nullable TransactionalMethod declared) {
    this.element = element;
    this.work = work;
    this.declared = declared;
  }

  /** Whether it is known to run, and only in transactions that pass the test. */
  boolean runsOnlyIn(Predicate<Context> test) {
    return !contexts.isEmpty()
        && contexts.stream().allMatch(context -> context.isActive() && test.test(context));
  }

  /**
   * Whether this part of the routine may write. A transactional method that shows no database work
   * was annotated for something, and its unknown commands are all that it can be. A type's
   * annotation says less about each method, so there they must also be named like writes.
   */
  boolean writesIn(Work part) {
    return part.has(Effect.WRITES)
        || (part.has(Effect.UNKNOWN_COMMAND)
            && declared != null
            && !declared.attributes().readOnly()
            && (!declared.isCoveredByType() || part.has(Effect.SOUNDS_LIKE_WRITE))
            && !work.has(Effect.USES_DATABASE)
            && !work.has(Effect.CHANGES_ENTITY));
  }

  String name() {
    return Names.display(element);
  }
}
