package shop;

public class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public StoreException(Throwable cause) {
    super(cause);
  }
}
