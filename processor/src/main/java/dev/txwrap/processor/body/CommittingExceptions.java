package dev.txwrap.processor.body;

import dev.txwrap.processor.model.Attributes;
import dev.txwrap.processor.model.Flavour;
import dev.txwrap.processor.model.Names;
import dev.txwrap.processor.report.DiagnosticId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** {@code CheckedExceptionCommits}: under Spring's and Jakarta's rules those do not roll back. */
final class CommittingExceptions {
  private record Candidate(
      Site site,
      ExecutableElement method,
      Routine routine,
      Flavour flavour,
      List<TypeElement> unnamed) {}

  private static final String ENABLE =
      "org.springframework.transaction.annotation.EnableTransactionManagement";

  private final Knowledge known;
  private final List<Candidate> candidates = new ArrayList<>();
  private boolean springRollsBackOnAll;

  CommittingExceptions(Knowledge known) {
    this.known = known;
  }

  /** Looks for the one setting that changes Spring's default for a whole application. */
  void addClass(TypeElement type) {
    springRollsBackOnAll |=
        Annotations.value(type, ENABLE, "rollbackOn") instanceof VariableElement value
            && value.getSimpleName().contentEquals("ALL_EXCEPTIONS");
  }

  void addMethod(ExecutableElement method, Routine routine, Supplier<Site> site) {
    if (routine.declared == null) {
      return;
    }
    Attributes attributes = routine.declared.attributes();
    if (!Transactions.isForeign(attributes)
        || attributes.readOnly()
        || !attributes.propagation().alwaysInTransaction()) {
      return;
    }
    List<TypeElement> unnamed =
        RollbackRules.checkedExceptionsOf(method, known).stream()
            .filter(type -> !RollbackRules.name(attributes.rollbackFor(), type, known))
            .filter(type -> !RollbackRules.name(attributes.noRollbackFor(), type, known))
            .toList();
    if (!unnamed.isEmpty()) {
      candidates.add(new Candidate(site.get(), method, routine, attributes.flavour(), unnamed));
    }
  }

  void check(Reports reports) {
    for (Candidate candidate : candidates) {
      Routine routine = candidate.routine;
      Work work = routine.work;
      boolean mayWrite =
          routine.writesIn(work)
              || (routine.isStub
                  && routine.promised.contains(Effect.WRITES)
                  && !work.has(Effect.USES_DATABASE))
              || (work.has(Effect.CHANGES_ENTITY) && work.has(Effect.USES_DATABASE));
      boolean rollsBack =
          work.has(Effect.ROLLS_BACK)
              || (springRollsBackOnAll
                  && known.transactions().isProxied(Names.owner(candidate.method)));
      if (mayWrite && !rollsBack) {
        reports.warn(DiagnosticId.CHECKED_EXCEPTION_COMMITS, candidate.site, message(candidate));
      }
    }
    candidates.clear();
  }

  private static String message(Candidate candidate) {
    boolean spring = candidate.flavour == Flavour.SPRING;
    return "%s may write and declares %s. Under %s @Transactional a checked exception commits what was written before it. Name it in %s, or in %s if the commit is meant."
        .formatted(
            Names.display(candidate.method),
            candidate.unnamed.stream().map(Names::display).collect(Collectors.joining(", ")),
            spring ? "Spring's" : "Jakarta's",
            spring ? "rollbackFor" : "rollbackOn",
            spring ? "noRollbackFor" : "dontRollbackOn");
  }
}
