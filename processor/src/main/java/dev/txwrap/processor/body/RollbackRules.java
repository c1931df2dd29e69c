package dev.txwrap.processor.body;

import dev.txwrap.processor.model.Attributes.Rules;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** Matches the exceptions that a method declares against rollback rules. */
final class RollbackRules {
  private RollbackRules() {}

  static List<TypeElement> checkedExceptionsOf(ExecutableElement method, Knowledge known) {
    return method.getThrownTypes().stream()
        .map(Classes::classOf)
        .filter(Objects::nonNull)
        .filter(known.failures()::isChecked)
        .toList();
  }

  /** Whether a rule names the exception or a superclass. Spring's patterns match any substring. */
  static boolean name(Rules rules, TypeElement exception, Knowledge known) {
    return known.classes().lineage(exception).stream()
        .filter(type -> type.getKind().isClass())
        .anyMatch(
            type ->
                rules.classes().contains(type)
                    || rules.namePatterns().stream()
                        .anyMatch(known.classes().binaryName(type)::contains));
  }
}
