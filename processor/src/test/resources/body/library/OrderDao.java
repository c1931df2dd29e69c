package library;

public interface OrderDao {
  void save(long id);

  String findName(long id);
}
