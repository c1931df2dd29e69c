package dev.txwrap.processor.body;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * The effects of a piece of code, as a node in a graph of "includes" edges.
 *
 * <p>Effects only grow, and each crosses an edge at most once. So the result does not depend on the
 * order in which edges arrive, cycles end, and the total cost is linear in the number of edges.
 */
final class Work {
  private record Edge(Work whole, Set<Effect> carried) {}

  private final Steps steps;
  private final Set<Effect> effects = EnumSet.noneOf(Effect.class);
  private final List<Edge> wholes = new ArrayList<>();

  Work(Steps steps) {
    this.steps = steps;
  }

  boolean has(Effect effect) {
    return effects.contains(effect);
  }

  boolean givesUp() {
    return has(Effect.THROWS) || has(Effect.ROLLS_BACK);
  }

  /** Takes on those of {@code carried} that {@code part} has, now or later. */
  void include(Work part, Set<Effect> carried) {
    steps.take();
    part.wholes.add(new Edge(this, carried));
    for (Effect effect : part.effects) {
      if (carried.contains(effect)) {
        add(effect);
      }
    }
  }

  void addAll(Set<Effect> added) {
    added.forEach(this::add);
  }

  void add(Effect effect) {
    if (!effects.add(effect) || wholes.isEmpty()) {
      return;
    }
    Deque<Work> changed = new ArrayDeque<>();
    changed.push(this);
    while (!changed.isEmpty()) {
      for (Edge edge : changed.pop().wholes) {
        steps.take();
        if (edge.carried.contains(effect) && edge.whole.effects.add(effect)) {
          changed.push(edge.whole);
        }
      }
    }
  }
}
