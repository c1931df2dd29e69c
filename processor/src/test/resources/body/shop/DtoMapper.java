package shop;

/** Maps between objects, and has nothing to do with MyBatis. */
public interface DtoMapper {
  void updateOrder(String dto, Order order);

  class ByHand implements DtoMapper {
    @Override
    public void updateOrder(String dto, Order order) {
      dto.trim();
    }
  }
}
