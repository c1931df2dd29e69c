package dev.txwrap.processor.write;

import dev.txwrap.processor.read.Access;
import dev.txwrap.processor.read.Hierarchy;
import dev.txwrap.processor.read.TypeMirrors;
import java.util.HashMap;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * What the type variables mean in the members of one supertype, seen from the wrapped type. The
 * compiler's own substitution would drop type-use annotations.
 *
 * @param arguments the supertype's type parameters, and their arguments as {@code below} has them
 * @param below the scope of the subtype that gave the arguments; null for the wrapped type itself
 * @param raw whether the way up from the wrapped type leads through a raw type
 * @param renamed the names of a method's own type variables
 */
record TypeScope(
    Map<Variable, TypeMirror> arguments,
    @Nullable TypeScope below,
    boolean raw,
    Map<Variable, String> renamed) {

  /** A type parameter. ecj has a separate element for each annotated use of one. */
  record Variable(Element owner, String name) {
    static Variable of(Element parameter) {
      Element owner = ((TypeParameterElement) parameter).getGenericElement();
      return new Variable(owner, parameter.getSimpleName().toString());
    }
  }

  static final TypeScope WRAPPED = new TypeScope(Map.of(), null, false, Map.of());

  /** The scope of the type and of each supertype. */
  static Map<TypeElement, TypeScope> ofHierarchy(TypeElement wrapped) {
    Map<TypeElement, TypeScope> scopes = new HashMap<>();
    collect(wrapped, WRAPPED, scopes);
    return scopes;
  }

  @Nullable TypeMirror argumentFor(Element parameter) {
    return arguments.get(Variable.of(parameter));
  }

  String nameOf(Element parameter) {
    Variable variable = Variable.of(parameter);
    return renamed.getOrDefault(variable, variable.name());
  }

  TypeScope withMethodVariables(Map<Variable, String> names) {
    return new TypeScope(arguments, below, raw, names);
  }

  private static void collect(
      TypeElement type, TypeScope scope, Map<TypeElement, TypeScope> scopes) {
    if (scopes.putIfAbsent(type, scope) != null) {
      return;
    }
    for (TypeMirror parent : Hierarchy.directSupertypes(type)) {
      Hierarchy.elementOf(parent)
          .ifPresent(element -> collect(element, scope.above((DeclaredType) parent), scopes));
    }
  }

  private TypeScope above(DeclaredType supertype) {
    Map<Variable, TypeMirror> bound = new HashMap<>();
    // An inner class also sees the type arguments of the classes around it.
    DeclaredType level = supertype;
    while (true) {
      TypeElement element = (TypeElement) level.asElement();
      if (raw || TypeMirrors.isRaw(level)) {
        return new TypeScope(Map.of(), this, true, Map.of());
      }
      for (int i = 0; i < level.getTypeArguments().size(); i++) {
        bound.put(Variable.of(element.getTypeParameters().get(i)), level.getTypeArguments().get(i));
      }
      if (!Access.isInner(element) || level.getEnclosingType().getKind() != TypeKind.DECLARED) {
        return new TypeScope(bound, this, false, Map.of());
      }
      level = (DeclaredType) level.getEnclosingType();
    }
  }
}
