package dev.txwrap.processor.write;

import com.palantir.javapoet.ClassName;
import dev.txwrap.processor.model.Names;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.TypeElement;

/** Names the classes that one wrapper mentions, in full wherever a simple name would be hidden. */
final class ClassNames {
  private final Set<String> hidden;
  private final Predicate<String> existsInPackage;
  private final Lints lints;
  private final Map<TypeElement, ClassName> known = new HashMap<>();

  /**
   * Makes the names for one wrapper.
   *
   * @param hidden the inherited member types, type variables and variables in scope there
   * @param existsInPackage whether the wrapper's package has a type of this simple name
   */
  ClassNames(Set<String> hidden, Predicate<String> existsInPackage, Lints lints) {
    this.hidden = hidden;
    this.existsInPackage = existsInPackage;
    this.lints = lints;
  }

  ClassName of(TypeElement type) {
    ClassName name = known.get(type);
    if (name == null) {
      lints.noteUse(type);
      String simpleName = type.getSimpleName().toString();
      name =
          type.getEnclosingElement() instanceof TypeElement outer
              ? of(outer).nestedClass(simpleName)
              : of(Names.packageOf(type).getQualifiedName().toString(), simpleName);
      known.put(type, name);
    }
    return name;
  }

  /** A top-level class. */
  ClassName of(String qualifiedName) {
    int dot = qualifiedName.lastIndexOf('.');
    return of(qualifiedName.substring(0, Math.max(dot, 0)), qualifiedName.substring(dot + 1));
  }

  ClassName of(String packageName, String simpleName) {
    boolean isHidden =
        hidden.contains(simpleName)
            || (packageName.equals("java.lang") && existsInPackage.test(simpleName));
    // JavaPoet neither imports nor shortens what it takes for a class of the unnamed package.
    return isHidden && !packageName.isEmpty()
        ? ClassName.get("", packageName + "." + simpleName)
        : ClassName.get(packageName, simpleName);
  }

  ClassName runtime(String simpleName) {
    return of(Names.RUNTIME_PACKAGE, simpleName);
  }
}
