package library;

import org.springframework.transaction.annotation.Transactional;

/** Compiled with no wrapper, as a Spring library is. */
public class Newsletter {
  @Transactional
  public void subscribe(String address) {}
}
