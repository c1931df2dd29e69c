package dev.txwrap.processor.body;

import dev.txwrap.processor.body.Callbacks.Use;
import dev.txwrap.processor.body.Failures.Form;
import java.util.EnumSet;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * What surrounds a tree. It is handed down, so that no scanner has to search upwards.
 *
 * @param owner the innermost class
 * @param conditional whether the routine may return normally without getting here
 */
record Scope(
    Owner owner, Routine routine, Handling handling, Passing passing, boolean conditional) {

  /** A class being scanned, and those around it. */
  record Owner(TypeElement type, @Nullable Owner outer) {}

  /**
   * What becomes of a failure here.
   *
   * @param attempt the innermost {@code try} block
   * @param clause the innermost {@code catch} block
   * @param exits learns of each way of giving up, where that matters
   * @param translated whether a library will wrap an {@code SQLException} from here
   */
  record Handling(
      @Nullable Attempt attempt,
      Attempt.@Nullable Clause clause,
      @Nullable Work exits,
      boolean translated) {
    static final Handling NONE = new Handling(null, null, null, false);
  }

  /**
   * What becomes of a value here.
   *
   * @param use how a function would be run
   * @param destination stands for the variable or other thread that a function would end up in
   * @param decides the code that runs or not, depending on the value
   * @param logged whether it ends up in a log message
   */
  record Passing(Use use, @Nullable Work destination, @Nullable Work decides, boolean logged) {
    static final Passing NOWHERE = new Passing(Use.UNKNOWN, null, null, false);

    Passing to(Use newUse, @Nullable Work newDestination) {
      return new Passing(newUse, newDestination, decides, logged);
    }

    Passing deciding(Work branches) {
      return new Passing(use, destination, branches, logged);
    }

    Passing intoLog() {
      return new Passing(use, destination, decides, true);
    }
  }

  private static final Set<Form> WRAPPED = EnumSet.of(Form.UNCHECKED);

  static Scope of(Owner owner, Routine routine) {
    return new Scope(owner, routine, Handling.NONE, Passing.NOWHERE, false);
  }

  Scope with(Handling newHandling) {
    return new Scope(owner, routine, newHandling, passing, conditional);
  }

  Scope with(Passing newPassing) {
    return newPassing.equals(passing)
        ? this
        : new Scope(owner, routine, handling, newPassing, conditional);
  }

  Scope underCondition() {
    return conditional ? this : new Scope(owner, routine, handling, passing, true);
  }

  /** Sends ways of giving up to {@code exits}, and through it to an enclosing catch or branch. */
  Scope exitingTo(Work exits) {
    Work outer = handling.exits;
    if (outer != null && outer != routine.work) {
      outer.include(exits, Effect.GIVING_UP);
    }
    return with(new Handling(handling.attempt, handling.clause, exits, handling.translated));
  }

  /** Notes that {@code work} runs here, and would fail in one of the given forms. */
  void run(Work work, Set<Form> failsAs) {
    routine.work.include(work, Effect.ON_TRANSACTION);
    if (handling.exits != null) {
      handling.exits.include(work, Effect.GIVING_UP);
    }
    if (handling.attempt != null) {
      for (Form form : handling.translated ? WRAPPED : failsAs) {
        handling.attempt.failing(form).include(work, Attempt.AT_STAKE);
      }
    }
  }
}
