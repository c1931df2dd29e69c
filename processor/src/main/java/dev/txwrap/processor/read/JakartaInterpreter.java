package dev.txwrap.processor.read;

/** Whose reading of Jakarta's annotation counts. Spring's differs from the specification's. */
public enum JakartaInterpreter {
  /** A class's annotation covers what it inherits, and {@code dontRollbackOn} always wins. */
  SPECIFICATION,
  /** Only the class that declares a method counts, the nearest rule wins, and javax is not read. */
  SPRING,
  /** As {@link #SPRING}, but javax is still read. */
  SPRING_5
}
