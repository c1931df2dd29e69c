package dev.txwrap.processor;

import java.util.Optional;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;

/** Finds a type again in a later round, when the compiler may have replaced its element. */
record TypeKey(Optional<String> module, String name) {

  static TypeKey of(TypeElement type, Elements elements) {
    Optional<String> module =
        Optional.ofNullable(elements.getModuleOf(type)).map(m -> m.getQualifiedName().toString());
    return new TypeKey(module, type.getQualifiedName().toString());
  }

  TypeKey sibling(String qualifiedName) {
    return new TypeKey(module, qualifiedName);
  }

  Optional<TypeElement> resolve(Elements elements) {
    ModuleElement home = module.map(elements::getModuleElement).orElse(null);
    return Optional.ofNullable(
        home == null ? elements.getTypeElement(name) : elements.getTypeElement(home, name));
  }
}
