package library;

public interface Notifier {
  void send(String text);

  void save(String draft);
}
