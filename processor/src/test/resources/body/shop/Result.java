package shop;

public record Result(String error) {
  public static Result ok() {
    return new Result(null);
  }

  public static Result fail(String error) {
    return new Result(error);
  }
}
