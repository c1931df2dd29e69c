package dev.txwrap.processor.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;

/** Takes types apart. */
public final class TypeMirrors {
  private TypeMirrors() {}

  /**
   * The first class or interface, resolved or not, that is named in the types and passes the test.
   * A type variable names nothing: its bounds are written where it is declared.
   */
  public static Optional<DeclaredType> find(
      List<? extends TypeMirror> types, Predicate<DeclaredType> test) {
    for (TypeMirror type : types) {
      boolean named = type.getKind() == TypeKind.DECLARED || type.getKind() == TypeKind.ERROR;
      if (named && type instanceof DeclaredType declared && test.test(declared)) {
        return Optional.of(declared);
      }
      Optional<DeclaredType> inside = find(parts(type), test);
      if (inside.isPresent()) {
        return inside;
      }
    }
    return Optional.empty();
  }

  /** Every type that is written in a signature. */
  public static List<TypeMirror> in(ExecutableType signature) {
    List<TypeMirror> types = new ArrayList<>(signature.getParameterTypes());
    types.add(signature.getReturnType());
    types.addAll(signature.getThrownTypes());
    signature.getTypeVariables().forEach(variable -> types.add(variable.getUpperBound()));
    return types;
  }

  public static boolean isRaw(DeclaredType type) {
    return type.getTypeArguments().isEmpty()
        && !((TypeElement) type.asElement()).getTypeParameters().isEmpty();
  }

  private static List<? extends TypeMirror> parts(TypeMirror type) {
    return switch (type.getKind()) {
      case ARRAY -> List.of(((ArrayType) type).getComponentType());
      case INTERSECTION -> ((IntersectionType) type).getBounds();
      case WILDCARD -> {
        var wildcard = (WildcardType) type;
        yield Stream.concat(
                Stream.ofNullable(wildcard.getExtendsBound()),
                Stream.ofNullable(wildcard.getSuperBound()))
            .toList();
      }
      case DECLARED -> {
        var declared = (DeclaredType) type;
        if (!Access.isInner((TypeElement) declared.asElement())) {
          yield declared.getTypeArguments();
        }
        List<TypeMirror> parts = new ArrayList<>(declared.getTypeArguments());
        parts.add(declared.getEnclosingType());
        yield parts;
      }
      default -> List.of();
    };
  }
}
