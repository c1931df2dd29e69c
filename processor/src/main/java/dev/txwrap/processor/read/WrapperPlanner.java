package dev.txwrap.processor.read;

import dev.txwrap.processor.model.Member;
import dev.txwrap.processor.model.Names;
import dev.txwrap.processor.model.TransactionalMethod;
import dev.txwrap.processor.model.TransactionalType;
import dev.txwrap.processor.model.Wrapper;
import dev.txwrap.processor.model.WrapperKind;
import dev.txwrap.processor.model.WrapperMethod;
import dev.txwrap.processor.model.WrapperMethod.Thrown;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.util.Types;

/** Decides the supertypes, constructors and methods of a wrapper. */
public final class WrapperPlanner {
  private final Types types;
  private final Hierarchy hierarchy;

  public WrapperPlanner(Types types, Hierarchy hierarchy) {
    this.types = types;
    this.hierarchy = hierarchy;
  }

  public Optional<Wrapper> plan(TransactionalType type) {
    if (!type.getsWrapper()) {
      return Optional.empty();
    }
    return Optional.of(type.kind() == WrapperKind.SUBCLASS ? subclass(type) : delegate(type));
  }

  private Wrapper subclass(TransactionalType type) {
    TypeElement wrapped = type.element();
    List<WrapperMethod> methods = new ArrayList<>();
    for (TransactionalMethod method : type.methods()) {
      methods.add(method(wrapped, method.member(), List.of(method.element()), Optional.of(method)));
    }
    List<ExecutableElement> constructors = Access.constructors(wrapped, hierarchy);
    return new Wrapper(
        wrapped, type.kind(), List.of(), constructors, methods, managers(type, methods));
  }

  private Wrapper delegate(TransactionalType type) {
    TypeElement wrapped = type.element();
    Map<TypeElement, DeclaredType> interfaces = new LinkedHashMap<>();
    collectInterfaces(wrapped.asType(), wrapped, interfaces);
    Set<TypeElement> implemented = new HashSet<>(interfaces.keySet());
    interfaces.keySet().forEach(element -> implemented.addAll(hierarchy.supertypes(element)));

    List<WrapperMethod> methods = new ArrayList<>();
    for (Member member : hierarchy.members(wrapped)) {
      List<ExecutableElement> visible = new ArrayList<>(member.declarations());
      visible.removeIf(declaration -> !implemented.contains(Names.owner(declaration)));
      if (!visible.isEmpty()) {
        List<ExecutableElement> nearest = hierarchy.notRedeclared(visible);
        methods.add(method(wrapped, member, nearest, type.method(member.method())));
      }
    }
    List<DeclaredType> supertypes = List.copyOf(interfaces.values());
    return new Wrapper(
        wrapped, type.kind(), supertypes, List.of(), methods, managers(type, methods));
  }

  /** In place of an interface that the wrapper may not implement, takes that one's supertypes. */
  private void collectInterfaces(
      TypeMirror type, TypeElement wrapped, Map<TypeElement, DeclaredType> found) {
    TypeElement element = Hierarchy.elementOf(type).orElse(null);
    if (element == null || Names.is(element, "java.lang.Enum")) {
      return;
    }
    if (element.getKind().isInterface()
        && !element.getModifiers().contains(Modifier.SEALED)
        && Access.firstHidden(List.of(type), wrapped, Set.of()).isEmpty()) {
      found.putIfAbsent(element, (DeclaredType) type);
    } else {
      types.directSupertypes(type).forEach(parent -> collectInterfaces(parent, wrapped, found));
    }
  }

  private WrapperMethod method(
      TypeElement wrapped,
      Member member,
      List<ExecutableElement> implemented,
      Optional<TransactionalMethod> transactional) {
    ExecutableElement template = implemented.get(0);
    for (ExecutableElement other : implemented.subList(1, implemented.size())) {
      if (isNarrower(
          hierarchy.signatureIn(wrapped, other), hierarchy.signatureIn(wrapped, template))) {
        template = other;
      }
    }
    return new WrapperMethod(
        member,
        template,
        hierarchy.signatureIn(wrapped, template),
        commonExceptions(wrapped, implemented),
        transactional);
  }

  private boolean isNarrower(ExecutableType one, ExecutableType other) {
    // Only the erased signature overrides both a generic method and its erasure.
    if (TypeMirrors.isErasedSignature(one) != TypeMirrors.isErasedSignature(other)) {
      return TypeMirrors.isErasedSignature(one);
    }
    TypeMirror mine = one.getReturnType();
    TypeMirror theirs = other.getReturnType();
    if (mine.getKind() == TypeKind.VOID || mine.getKind().isPrimitive()) {
      return false;
    }
    // The type variables of two generic methods are unrelated, so then only erasures compare.
    boolean erased =
        !one.getTypeVariables().isEmpty()
            || !types.isSameType(types.erasure(mine), types.erasure(theirs));
    return erased
        ? types.isSubtype(types.erasure(mine), types.erasure(theirs))
            && !types.isSameType(types.erasure(mine), types.erasure(theirs))
        : types.isSubtype(mine, theirs) && !types.isSameType(mine, theirs);
  }

  private List<Thrown> commonExceptions(TypeElement wrapped, List<ExecutableElement> declarations) {
    List<Thrown> common = new ArrayList<>();
    List<TypeMirror> seen = new ArrayList<>();
    for (ExecutableElement declaration : declarations) {
      List<? extends TypeMirror> written = declaration.getThrownTypes();
      if (declarations.size() == 1) {
        return written.stream().map(type -> new Thrown(declaration, type)).toList();
      }
      List<? extends TypeMirror> actual =
          hierarchy.signatureIn(wrapped, declaration).getThrownTypes();
      for (int i = 0; i < actual.size(); i++) {
        TypeMirror exception = actual.get(i);
        if (!allows(seen, exception)
            && declarations.stream()
                .map(other -> hierarchy.signatureIn(wrapped, other).getThrownTypes())
                .allMatch(thrown -> allows(thrown, exception))) {
          seen.add(exception);
          common.add(new Thrown(declaration, written.get(i)));
        }
      }
    }
    return common;
  }

  private boolean allows(List<? extends TypeMirror> thrown, TypeMirror exception) {
    return thrown.stream()
        .anyMatch(type -> types.isSubtype(exception, type) || isSameVariable(exception, type));
  }

  /** Whether both are the type variable at one position of two declarations of a method. */
  private static boolean isSameVariable(TypeMirror one, TypeMirror other) {
    return position(one) >= 0 && position(one) == position(other);
  }

  private static int position(TypeMirror type) {
    if (type.getKind() == TypeKind.TYPEVAR
        && ((TypeVariable) type).asElement() instanceof TypeParameterElement variable
        && variable.getGenericElement() instanceof ExecutableElement method) {
      return method.getTypeParameters().stream()
          .map(parameter -> parameter.getSimpleName().toString())
          .toList()
          .indexOf(variable.getSimpleName().toString());
    }
    return -1;
  }

  /** The empty name sorts first. A type with no transactional method yet takes its annotation's. */
  private static List<String> managers(TransactionalType type, List<WrapperMethod> methods) {
    SortedSet<String> names = new TreeSet<>();
    for (WrapperMethod method : methods) {
      method.transactional().ifPresent(found -> names.add(found.attributes().manager()));
    }
    if (names.isEmpty()) {
      type.declarations().forEach(declaration -> names.add(declaration.attributes().manager()));
    }
    return List.copyOf(names);
  }
}
