package library;

/** A service that holds a repository, and mostly does other things. */
public class Welcome {
  private OrderDao orders;

  public void greet(long customer) {}

  public void saveGift(long customer) {}
}
