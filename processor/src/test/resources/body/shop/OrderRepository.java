package shop;

import java.util.List;
import org.springframework.data.repository.CrudRepository;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

public interface OrderRepository extends CrudRepository<Order, Long> {
  List<Order> findByStatus(String status);

  long deleteByStatus(String status);

  @Transactional(propagation = Propagation.REQUIRES_NEW)
  void deleteByExpired(boolean expired);

  default void replace(Order order) {
    deleteByExpired(true);
    save(order);
  }
}
