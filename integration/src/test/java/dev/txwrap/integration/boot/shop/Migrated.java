package dev.txwrap.integration.boot.shop;

import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Bears Spring's annotation and is scanned, so it is built as its wrapper. */
@Service
public class Migrated {
  @Transactional(propagation = Propagation.REQUIRES_NEW)
  public void runAlone(Runnable work) {
    work.run();
  }
}
