package io.vavr.control;

/** Stands in for Vavr's class, which the processor knows only by name. */
public interface Try<T> {}
