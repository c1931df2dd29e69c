package own;

public interface Accounts {
  void open();

  void openAll();

  void transfer();

  void report();

  void audit();

  void audit(String text);

  void log();

  void export();

  void settle();

  void quickly();

  void leniently();

  void archive();

  void check();

  void peek();
}
