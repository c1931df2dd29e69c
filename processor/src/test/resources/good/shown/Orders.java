package shown;

import dev.txwrap.annotations.Transactional;
import java.util.List;

public interface Orders<T extends Comparable<T>> {
  @Transactional
  T place(T order);

  default List<T> recent() {
    return List.of();
  }
}
