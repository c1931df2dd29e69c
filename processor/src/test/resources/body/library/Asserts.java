package library;

public final class Asserts {
  private Asserts() {}

  public static void fail(String message) {
    throw new IllegalStateException(message);
  }
}
