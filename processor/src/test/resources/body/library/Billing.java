package library;

import dev.txwrap.annotations.Propagation;
import dev.txwrap.annotations.Transactional;

public class Billing {
  @Transactional
  public void charge(long id) {}

  @Transactional(propagation = Propagation.REQUIRES_NEW)
  public void recordAttempt(long id) {}
}
