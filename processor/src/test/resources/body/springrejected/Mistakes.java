package springrejected;

import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Errors where txwrap generates the wrapper, and warnings in an audit. */
@SuppressWarnings("this-escape")
public class Mistakes {
  public Mistakes() {
    load(); // found: ConstructorCall
    describe(); // quiet: ConstructorCall
    peek(); // generate: ConstructorCall
  }

  @SuppressWarnings("txwrap:ConstructorCall")
  public Mistakes(int silencedInAnAuditOnly) {
    load(); // generate: ConstructorCall
  }

  @Transactional
  public void load() {}

  @Transactional(propagation = Propagation.SUPPORTS)
  public void peek() {}

  public void describe() {
    new Runnable() { // found: InaccessibleClass
      @Override
      @Transactional
      public void run() {}
    };
  }
}
