package dev.txwrap.integration.boot.shop;

import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Bears Spring's annotation. As a plain object from a bean method, it gets Spring's proxy. */
public class Legacy {
  @Transactional
  public void run(Runnable work) {
    work.run();
  }

  @Transactional(propagation = Propagation.REQUIRES_NEW)
  public void runAlone(Runnable work) {
    work.run();
  }

  @Transactional(readOnly = true)
  public void read(Runnable work) {
    work.run();
  }
}
