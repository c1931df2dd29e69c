package dev.txwrap.processor.read;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** Looks types up by name, and caches the answers for one round. */
public final class TypeFinder {
  private record Key(@Nullable ModuleElement module, String name) {}

  private final Elements elements;
  private final Map<Key, Optional<TypeElement>> found = new HashMap<>();

  public TypeFinder(Elements elements) {
    this.elements = elements;
  }

  /** The type that the name means in the module of {@code from}. */
  public Optional<TypeElement> find(Element from, String qualifiedName) {
    return found.computeIfAbsent(new Key(elements.getModuleOf(from), qualifiedName), this::lookUp);
  }

  public boolean isInNamedModule(Element element) {
    ModuleElement module = elements.getModuleOf(element);
    return module != null && !module.isUnnamed();
  }

  /** With no module given, javac searches every module, which is slow and may find two types. */
  private Optional<TypeElement> lookUp(Key key) {
    return Optional.ofNullable(
        key.module() == null
            ? elements.getTypeElement(key.name())
            : elements.getTypeElement(key.module(), key.name()));
  }
}
