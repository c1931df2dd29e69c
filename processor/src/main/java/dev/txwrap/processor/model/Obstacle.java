package dev.txwrap.processor.model;

/** Why a type with transactional methods can have no wrapper of its own. */
public enum Obstacle {
  ANONYMOUS("is an anonymous class"),
  LOCAL("is local to a block"),
  PRIVATE("is private, or nested in a private type"),
  INNER("is an inner class"),
  RECORD("is a record"),
  ENUM("is an enum"),
  FINAL("is final"),
  SEALED("is sealed"),
  ABSTRACT_METHODS("has abstract methods"),
  NO_CONSTRUCTOR("has no constructor that a subclass can call");

  private final String phrase;

  Obstacle(String phrase) {
    this.phrase = phrase;
  }

  /** Completes a sentence that starts with the type's name. */
  public String phrase() {
    return phrase;
  }
}
