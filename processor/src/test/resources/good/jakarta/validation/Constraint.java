package jakarta.validation;

/** Stands in for the real one, which the processor knows only by name. */
public @interface Constraint {}
