package dev.txwrap.processor.read;

import dev.txwrap.processor.model.WrapperMethod.Thrown;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Types;

/** Finds the one signature that overrides several declarations of a method. */
final class CommonOverride {
  private static final Set<String> UNCHECKED =
      Set.of("java.lang.RuntimeException", "java.lang.Error");

  private final Types types;
  private final Hierarchy hierarchy;

  CommonOverride(Types types, Hierarchy hierarchy) {
    this.types = types;
    this.hierarchy = hierarchy;
  }

  /** The declaration whose parameters and result suit all; of several, one that throws least. */
  ExecutableElement narrowest(TypeElement wrapped, List<ExecutableElement> declarations) {
    ExecutableElement best = declarations.get(0);
    for (ExecutableElement other : declarations.subList(1, declarations.size())) {
      ExecutableType held = hierarchy.signatureIn(wrapped, best);
      ExecutableType offered = hierarchy.signatureIn(wrapped, other);
      boolean throwsLess = throwsWithin(offered, held) && !throwsWithin(held, offered);
      if (isNarrower(offered, held) || (throwsLess && !isNarrower(held, offered))) {
        best = other;
      }
    }
    return best;
  }

  /** Whether {@code other} allows each checked exception of {@code one}. */
  boolean throwsWithin(ExecutableType one, ExecutableType other) {
    return one.getThrownTypes().stream()
        .allMatch(
            thrown -> hierarchy.isA(thrown, UNCHECKED) || allows(other.getThrownTypes(), thrown));
  }

  private boolean isNarrower(ExecutableType one, ExecutableType other) {
    // Only the erased signature overrides both a generic method and its erasure.
    if (TypeMirrors.isErasedSignature(one) != TypeMirrors.isErasedSignature(other)) {
      return TypeMirrors.isErasedSignature(one);
    }
    TypeMirror mine = one.getReturnType();
    if (mine.getKind() == TypeKind.VOID || mine.getKind().isPrimitive()) {
      return false;
    }
    TypeMirror theirs = adapt(other.getReturnType(), one.getTypeVariables());
    boolean sameClass = types.isSameType(types.erasure(mine), types.erasure(theirs));
    // To ecj, a raw List is a subtype of List<String>.
    if (sameClass && isRaw(mine) != isRaw(theirs)) {
      return isRaw(theirs);
    }
    // A raw ArrayList may override a List<String>, although it is no subtype.
    return !types.isSubtype(theirs, mine)
        && (types.isSubtype(mine, theirs)
            || (!sameClass && types.isSubtype(types.erasure(mine), types.erasure(theirs))));
  }

  private static boolean isRaw(TypeMirror type) {
    return switch (type.getKind()) {
      case ARRAY -> isRaw(((ArrayType) type).getComponentType());
      case DECLARED -> TypeMirrors.isRaw((DeclaredType) type);
      default -> false;
    };
  }

  /** The type with its method's type variables replaced, by position, with those of another. */
  private TypeMirror adapt(TypeMirror type, List<? extends TypeVariable> variables) {
    if (variables.isEmpty()) {
      return type;
    }
    return switch (type.getKind()) {
      case TYPEVAR -> position(type) < 0 ? type : variables.get(position(type));
      case ARRAY -> types.getArrayType(adapt(((ArrayType) type).getComponentType(), variables));
      case WILDCARD -> {
        TypeMirror upper = ((WildcardType) type).getExtendsBound();
        TypeMirror lower = ((WildcardType) type).getSuperBound();
        yield types.getWildcardType(
            upper == null ? null : adapt(upper, variables),
            lower == null ? null : adapt(lower, variables));
      }
      case DECLARED -> {
        var declared = (DeclaredType) type;
        var element = (TypeElement) declared.asElement();
        TypeMirror[] arguments =
            declared.getTypeArguments().stream()
                .map(argument -> adapt(argument, variables))
                .toArray(TypeMirror[]::new);
        yield Access.isInner(element)
            ? types.getDeclaredType(
                (DeclaredType) adapt(declared.getEnclosingType(), variables), element, arguments)
            : types.getDeclaredType(element, arguments);
      }
      default -> type;
    };
  }

  /** The exceptions that each of the declarations allows. */
  List<Thrown> commonExceptions(TypeElement wrapped, List<ExecutableElement> declarations) {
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
}
