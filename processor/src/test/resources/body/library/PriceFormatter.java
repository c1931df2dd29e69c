package library;

public class PriceFormatter {
  public void update(String locale) {}
}
