package dev.txwrap.processor.model;

import javax.lang.model.element.ExecutableElement;

/** A method of some type, and the annotation that applies to it in that type. */
public record TransactionalMethod(Member member, Match match) {

  public ExecutableElement element() {
    return member.method();
  }

  public Declaration declaration() {
    return match.winner();
  }

  public Attributes attributes() {
    return declaration().attributes();
  }

  /** Whether only a type's annotation covers it, so that it runs unwrapped during construction. */
  public boolean isCoveredByType() {
    return !declaration().isOnMethod();
  }
}
