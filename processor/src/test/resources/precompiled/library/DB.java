package library;

/** Named like the constant of a method {@code db()}. */
public enum DB {
  MAIN
}
