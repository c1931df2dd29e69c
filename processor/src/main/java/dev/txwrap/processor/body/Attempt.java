package dev.txwrap.processor.body;

import dev.txwrap.processor.body.Failures.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.TypeElement;

/** A {@code try} statement. */
final class Attempt {
  /** The effects of a {@code try} block that its clauses have to know of. */
  static final Set<Effect> AT_STAKE =
      Effect.of(
          Effect.WRITES, Effect.SOUNDS_LIKE_WRITE, Effect.UNKNOWN_COMMAND, Effect.WRAPS_FAILURE);

  /** One of its {@code catch} clauses. */
  static final class Clause {
    final Attempt attempt;
    final Site site;
    final List<TypeElement> types;

    /** The work whose failures arrive here. */
    final Work caught;

    final Work exits;

    /** Whether the exception goes to other code than a logger, or the block has errors. */
    boolean handsOn;

    Clause(Attempt attempt, Site site, List<TypeElement> types, Steps steps) {
      this.attempt = attempt;
      this.site = site;
      this.types = types;
      this.caught = new Work(steps);
      this.exits = new Work(steps);
    }
  }

  final Routine routine;
  final List<Clause> clauses = new ArrayList<>();

  /**
   * The code after the clauses that reacts to a failure, such as a test of a flag that they set.
   */
  final Work afterwards;

  private final Work failingChecked;
  private final Work failingUnchecked;

  Attempt(Routine routine, Work afterwards, Steps steps) {
    this.routine = routine;
    this.afterwards = afterwards;
    this.failingChecked = new Work(steps);
    this.failingUnchecked = new Work(steps);
  }

  /** The work in the {@code try} block that would fail in this form. */
  Work failing(Form form) {
    return form == Form.CHECKED ? failingChecked : failingUnchecked;
  }

  boolean has(Effect effect) {
    return failingChecked.has(effect) || failingUnchecked.has(effect);
  }
}
