package dev.txwrap.processor.body;

import dev.txwrap.processor.model.Member;
import dev.txwrap.processor.model.Names;
import dev.txwrap.processor.read.FrameworkRoles;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Works out the transactions that each routine may run in, by following calls within a class. */
final class Contexts {
  private record Arrival(Routine routine, Context context) {}

  private final Transactions transactions;
  private final Steps steps;

  Contexts(Transactions transactions, Steps steps) {
    this.transactions = transactions;
    this.steps = steps;
  }

  /** Starts from where control enters each routine, and from the contexts given to lambdas. */
  void resolve(List<Routine> routines) {
    Deque<Arrival> arrivals = new ArrayDeque<>();
    for (Routine routine : routines) {
      Context entry = routine.contexts.isEmpty() ? entryContext(routine) : null;
      if (entry != null) {
        routine.contexts.add(entry);
      }
      routine.contexts.forEach(context -> arrivals.add(new Arrival(routine, context)));
    }
    while (!arrivals.isEmpty()) {
      Arrival arrival = arrivals.remove();
      for (Routine helper : arrival.routine.helpers) {
        steps.take();
        if (helper.contexts.add(arrival.context)) {
          arrivals.add(new Arrival(helper, arrival.context));
        }
      }
    }
  }

  /** The context of a call from outside the class, or null if there can be no such call. */
  private @Nullable Context entryContext(Routine routine) {
    if (!(routine.element instanceof ExecutableElement method)
        || method.getKind() != ElementKind.METHOD) {
      return null;
    }
    TypeElement owner = Names.owner(method);
    // A container calls these on the bare object, whatever their visibility or annotation.
    boolean lifecycle =
        FrameworkRoles.isLifeCycleCallback(new Member(List.of(method), routine.overrides));
    if (routine.declared != null) {
      boolean bypassed = lifecycle && transactions.isProxied(owner);
      return bypassed ? Context.ABSENT : Context.of(routine.declared.attributes());
    }
    Set<Modifier> modifiers = routine.element.getModifiers();
    if (modifiers.contains(Modifier.PRIVATE) && !lifecycle) {
      return null;
    }
    if (!transactions.concern(owner)) {
      return routine.calledFromInside && !routine.calledFromOutside ? null : Context.UNKNOWN;
    }
    if (lifecycle || routine.calledFromOutside) {
      return Context.ABSENT;
    }
    if (routine.isHook) {
      return Context.UNKNOWN;
    }
    return modifiers.contains(Modifier.PUBLIC) || !routine.calledFromInside ? Context.ABSENT : null;
  }
}
