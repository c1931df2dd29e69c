package own;

import dev.txwrap.annotations.DelegateWrapper;
import dev.txwrap.annotations.Isolation;
import dev.txwrap.annotations.OnSqlError;
import dev.txwrap.annotations.Propagation;
import dev.txwrap.annotations.Transactional;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.TransactionManager;
import java.util.List;

/** Behind a delegate, every call on {@code this} misses the wrapper. */
@DelegateWrapper
public final class DelegatedAccounts implements Accounts {
  private Accounts other;
  private TransactionManager manager;

  @Override
  public void openAll() {
    open(); // found: SelfInvocation
    this.check(); // found: SelfInvocation
    List.of(1, 2).forEach(id -> open()); // found: SelfInvocation
    reachedFromBoth();
    peek(); // quiet: SelfInvocation
    export(); // quiet: SelfInvocation
    other.open(); // quiet: SelfInvocation
    manager.execute(
        TransactionDefinition.DEFAULT,
        status -> {
          open(); // quiet: SelfInvocation
          return null;
        });
  }

  @Override
  @Transactional
  public void transfer() {
    audit(); // found: SelfInvocation
    log(); // found: SelfInvocation
    export(); // found: SelfInvocation
    settle(); // found: SelfInvocation
    quickly(); // found: SelfInvocation
    leniently(); // found: SelfInvocation
    archive(); // found: SelfInvocation
    open(); // quiet: SelfInvocation
    report(); // quiet: SelfInvocation
    check(); // quiet: SelfInvocation
    peek(); // quiet: SelfInvocation
    transfer(); // quiet: SelfInvocation
    other.audit(); // quiet: SelfInvocation
    reachedFromBoth();
    first();
  }

  private void reachedFromBoth() {
    open(); // found: SelfInvocation
  }

  private void first() {
    second();
  }

  private void second() {
    first();
    open(); // quiet: SelfInvocation
    audit(); // found: SelfInvocation
  }

  private void neverCalled() {
    open(); // quiet: SelfInvocation
  }

  @SuppressWarnings("txwrap:SelfInvocation")
  public void silenced() {
    open(); // quiet: SelfInvocation
  }

  @Override
  @Transactional
  public void open() {}

  @Override
  @Transactional(readOnly = true)
  public void report() {}

  @Override
  @Transactional(propagation = Propagation.REQUIRES_NEW)
  public void audit() {
    audit("nothing"); // quiet: SelfInvocation
  }

  @Override
  @Transactional(propagation = Propagation.REQUIRES_NEW)
  public void audit(String text) {}

  @Override
  @Transactional(propagation = Propagation.NESTED)
  public void log() {}

  @Override
  @Transactional(propagation = Propagation.NOT_SUPPORTED)
  public void export() {}

  @Override
  @Transactional(isolation = Isolation.SERIALIZABLE)
  public void settle() {
    open(); // quiet: SelfInvocation
  }

  @Override
  @Transactional(timeout = 2)
  public void quickly() {}

  @Override
  @Transactional(onSqlError = OnSqlError.CONTINUE)
  public void leniently() {}

  @Override
  @Transactional(manager = "archive")
  public void archive() {}

  @Override
  @Transactional(propagation = Propagation.MANDATORY)
  public void check() {}

  @Override
  @Transactional(propagation = Propagation.SUPPORTS)
  public void peek() {}
}
