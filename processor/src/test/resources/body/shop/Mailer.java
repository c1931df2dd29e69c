package shop;

public class Mailer {
  public void send(String text) {
    if (text.isEmpty()) {
      throw new IllegalArgumentException("empty");
    }
    System.out.println(text);
  }
}
