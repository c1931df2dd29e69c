package dev.txwrap.processor.model;

import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;

/** The names of elements, of their wrappers, and of the runtime's classes. */
public final class Names {
  public static final String WRAPPER_SUFFIX = "_Tx";
  public static final String RUNTIME_PACKAGE = "dev.txwrap.runtime";
  public static final String MANAGER = RUNTIME_PACKAGE + ".TransactionManager";
  public static final String WRAPPER_SUPPORT = RUNTIME_PACKAGE + ".WrapperSupport";
  public static final String DELEGATE_WRAPPER = "dev.txwrap.annotations.DelegateWrapper";

  public static final Set<String> FUTURES =
      Set.of("java.util.concurrent.Future", "java.util.concurrent.CompletionStage");

  private Names() {}

  /** {@code Outer_Inner_Tx}. */
  public static String wrapper(TypeElement type) {
    return nested(type, "_") + WRAPPER_SUFFIX;
  }

  public static String qualifiedWrapper(TypeElement type) {
    return inPackageOf(type, wrapper(type));
  }

  /** The qualified name of a top-level class beside this type. */
  public static String inPackageOf(TypeElement type, String simpleName) {
    PackageElement home = packageOf(type);
    return home.isUnnamed() ? simpleName : home.getQualifiedName() + "." + simpleName;
  }

  /** For messages: {@code Outer.Inner}, or {@code Bank.debit()}. */
  public static String display(Element element) {
    if (element instanceof TypeElement type) {
      return type.getSimpleName().length() == 0 ? "<anonymous class>" : nested(type, ".");
    }
    if (element instanceof ExecutableElement method) {
      String member = method.getKind() == ElementKind.METHOD ? "." + method.getSimpleName() : "";
      return display(owner(method)) + member + "()";
    }
    return element.getSimpleName().toString();
  }

  public static String of(AnnotationMirror annotation) {
    return typeOf(annotation).getQualifiedName().toString();
  }

  public static TypeElement typeOf(AnnotationMirror annotation) {
    return (TypeElement) annotation.getAnnotationType().asElement();
  }

  public static boolean is(Element element, String qualifiedName) {
    return element instanceof TypeElement type
        && type.getQualifiedName().toString().equals(qualifiedName);
  }

  /** The type that declares a method or constructor. */
  public static TypeElement owner(ExecutableElement method) {
    return (TypeElement) Objects.requireNonNull(method.getEnclosingElement());
  }

  /** A type itself, or the type that declares a method or constructor. */
  public static TypeElement home(Element element) {
    return element instanceof ExecutableElement method ? owner(method) : (TypeElement) element;
  }

  public static PackageElement packageOf(Element element) {
    Element enclosing = element;
    while (!(enclosing instanceof PackageElement home)) {
      enclosing = Objects.requireNonNull(enclosing.getEnclosingElement());
    }
    return home;
  }

  public static boolean inSamePackage(Element one, Element other) {
    return packageOf(one).getQualifiedName().contentEquals(packageOf(other).getQualifiedName());
  }

  /** Whether the type is one of the JDK's own, which bear no transactional annotation. */
  public static boolean isPlatform(TypeElement type) {
    return type.getQualifiedName().toString().startsWith("java.");
  }

  private static String nested(TypeElement type, String separator) {
    return type.getEnclosingElement() instanceof TypeElement outer
        ? nested(outer, separator) + separator + type.getSimpleName()
        : type.getSimpleName().toString();
  }
}
