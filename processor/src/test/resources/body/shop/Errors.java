package shop;

public final class Errors {
  private Errors() {}

  public static RuntimeException translate(Throwable cause) {
    return new IllegalStateException(cause);
  }

  public static void report(Throwable failure) {}

  public static String stackTrace(Throwable failure) {
    return failure.toString();
  }

  public static void giveUp(String message) {
    stop(message);
  }

  private static void stop(String message) {
    throw new IllegalStateException(message);
  }
}
