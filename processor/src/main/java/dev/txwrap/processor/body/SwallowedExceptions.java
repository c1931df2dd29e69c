package dev.txwrap.processor.body;

import dev.txwrap.processor.body.Attempt.Clause;
import dev.txwrap.processor.body.Failures.Form;
import dev.txwrap.processor.report.DiagnosticId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.TypeElement;

/** {@code SwallowedException}: a {@code catch} that at most logs the failure of a write. */
final class SwallowedExceptions {
  private final Knowledge known;
  private final List<Attempt> attempts = new ArrayList<>();

  /** The exceptions that the application wraps database failures in. */
  private final Set<TypeElement> wrappers = new HashSet<>();

  SwallowedExceptions(Knowledge known) {
    this.known = known;
  }

  void add(Attempt attempt) {
    attempts.add(attempt);
  }

  void addWrapper(TypeElement exception) {
    for (TypeElement type : known.classes().lineage(exception)) {
      if (!known.failures().holdsAll(type, Form.UNCHECKED)) {
        wrappers.add(type);
      }
    }
  }

  void check(Reports reports) {
    for (Attempt attempt : attempts) {
      if (!attempt.afterwards.givesUp()
          && attempt.routine.runsOnlyIn(context -> !context.readOnly() && !context.continues())) {
        check(attempt, reports);
      }
    }
    attempts.clear();
  }

  private void check(Attempt attempt, Reports reports) {
    for (Clause clause : attempt.clauses) {
      boolean takesWrapped =
          attempt.has(Effect.WRITES)
              && attempt.has(Effect.WRAPS_FAILURE)
              && clause.types.stream().anyMatch(wrappers::contains);
      if ((takesWrapped || takesFailedWrite(clause))
          && !clause.handsOn
          && !clause.exits.givesUp()) {
        reports.warn(DiagnosticId.SWALLOWED_EXCEPTION, clause.site, message(attempt, clause));
      }
      if (takesWrapped) {
        return;
      }
    }
  }

  // Whoever catches DuplicateKeyException around save() knows that save() writes.
  private boolean takesFailedWrite(Clause clause) {
    return clause.attempt.routine.writesIn(clause.caught)
        || (clause.caught.has(Effect.SOUNDS_LIKE_WRITE)
            && clause.types.stream().anyMatch(known.failures()::isDatabaseFailure));
  }

  private static String message(Attempt attempt, Clause clause) {
    String caught =
        clause.types.stream().map(TypeElement::getSimpleName).collect(Collectors.joining(" | "));
    boolean foreign = attempt.routine.runsOnlyIn(Context::foreign);
    return attempt.routine.name()
        + " catches "
        + caught
        + " from a write and goes on, so its transaction either commits without that write or"
        + " rolls back when the caller expects a commit. Rethrow it, call setRollbackOnly(), "
        + (foreign ? "" : "say onSqlError = CONTINUE, ")
        + "or move the write to a NESTED or REQUIRES_NEW method.";
  }
}
