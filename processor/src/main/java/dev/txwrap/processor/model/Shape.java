package dev.txwrap.processor.model;

import javax.lang.model.element.ExecutableElement;

/** A name and a number of parameters. Only methods of one shape can override each other. */
public record Shape(String name, int arity) {
  public static Shape of(ExecutableElement executable) {
    return new Shape(executable.getSimpleName().toString(), executable.getParameters().size());
  }
}
