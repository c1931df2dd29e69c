package dev.txwrap.processor.check;

import static dev.txwrap.processor.model.Names.display;

import dev.txwrap.processor.model.Names;
import dev.txwrap.processor.model.Wrapper;
import dev.txwrap.processor.model.WrapperMethod;
import dev.txwrap.processor.read.Hierarchy;
import dev.txwrap.processor.read.TypeFinder;
import dev.txwrap.processor.read.TypeMirrors;
import dev.txwrap.processor.report.DiagnosticId;
import dev.txwrap.processor.report.Finding;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;

/** Finds inherited signatures with a type that the wrapper's named module cannot see. */
public final class ModuleChecks {
  private ModuleChecks() {}

  public static List<Finding> check(Wrapper wrapper, TypeFinder finder) {
    TypeElement type = wrapper.wrapped();
    List<Finding> findings = new ArrayList<>();
    if (!finder.isInNamedModule(type)) {
      return findings;
    }
    for (WrapperMethod method : wrapper.methods()) {
      if (Names.owner(method.template()).equals(type)) {
        continue;
      }
      TypeMirrors.find(TypeMirrors.in(method.signature()), named -> isUnread(named, type, finder))
          .map(
              unread ->
                  ("%s has %s in its signature, which the module of %s cannot see, so %s cannot"
                          + " override the method. Require a module that exports that type.")
                      .formatted(
                          display(method.template()),
                          Hierarchy.elementOf(unread).orElseThrow().getQualifiedName(),
                          display(type),
                          Names.wrapper(type)))
          .ifPresent(
              text -> findings.add(Finding.of(DiagnosticId.INACCESSIBLE_METHOD, type, text)));
    }
    return findings;
  }

  private static boolean isUnread(DeclaredType named, TypeElement from, TypeFinder finder) {
    return Hierarchy.elementOf(named)
        .filter(element -> finder.find(from, element.getQualifiedName().toString()).isEmpty())
        .isPresent();
  }
}
