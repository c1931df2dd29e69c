package scenarios;

import static dev.txwrap.processor.testing.Probe.same;

import dev.txwrap.annotations.DelegateWrapper;
import dev.txwrap.annotations.Isolation;
import dev.txwrap.annotations.OnSqlError;
import dev.txwrap.annotations.Propagation;
import dev.txwrap.annotations.Transactional;
import dev.txwrap.processor.testing.Probe;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.exception.IllegalTransactionStateException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** What reaches the database and the caller. */
public class Outcomes {
  static class Service {
    final Probe probe;
    int attempts;

    Service(Probe probe) {
      this.probe = probe;
    }

    @Transactional
    public long commits() {
      probe.write("row");
      return 42;
    }

    @Transactional
    <X extends Throwable> void fails(X failure) throws X {
      probe.write("row");
      throw failure;
    }

    @Transactional
    @SuppressWarnings("unchecked")
    <X extends Throwable> void sneaks(Throwable failure) throws X {
      probe.write("row");
      throw (X) failure;
    }

    @Transactional(noRollbackFor = IOException.class, rollbackFor = FileNotFoundException.class)
    protected void ruled(Throwable failure) throws Throwable {
      probe.write(failure.getMessage());
      throw failure;
    }

    @Transactional
    void outer() {
      probe.write("outer");
      audit();
      throw new IllegalStateException();
    }

    @Transactional(propagation = Propagation.REQUIRES_NEW)
    protected void audit() {
      probe.write("audit");
    }

    @Transactional(retries = 2)
    int flaky(int failures) throws SQLException {
      probe.write("attempt " + ++attempts);
      if (attempts <= failures) {
        throw new SQLException("serialization failure", "40001");
      }
      return attempts;
    }

    @Transactional(retries = 1)
    void flakyVoid() throws SQLException {
      probe.write("attempt " + ++attempts);
      if (attempts == 1) {
        throw new SQLException("serialization failure", "40001");
      }
    }

    @Transactional
    <T> T returns(T result) {
      probe.write("row");
      return result;
    }

    @Transactional
    synchronized void locked(Runnable afterCommit) {
      probe.manager().current().afterCommit(afterCommit);
    }

    @Transactional(
        propagation = Propagation.NESTED,
        isolation = Isolation.REPEATABLE_READ,
        timeout = 9,
        readOnly = true,
        rollbackFor = Error.class,
        noRollbackFor = {IOException.class, SQLException.class},
        onSqlError = OnSqlError.CONTINUE,
        retries = 4,
        translateExceptions = true)
    void everything() {}
  }

  private static Service service(Probe probe) {
    return new Outcomes_Service_Tx(probe.real(), probe);
  }

  public static void aMethodThatReturnsCommits(Probe probe) {
    same(service(probe).commits(), 42L);
    probe.stored("row");
  }

  public static void everyThrowableRollsBackAndReachesTheCaller(Probe probe) {
    for (Throwable failure :
        List.of(new IOException(), new RuntimeException(), new Error(), new Throwable())) {
      same(probe.thrownBy(() -> service(probe).fails(failure)), failure);
      same(probe.thrownBy(() -> service(probe).<RuntimeException>sneaks(failure)), failure);
    }
    probe.stored();
  }

  public static void theNearestRuleDecides(Probe probe) {
    probe.thrownBy(() -> service(probe).ruled(new IOException("kept")));
    probe.thrownBy(() -> service(probe).ruled(new FileNotFoundException("lost")));
    probe.stored("kept");
  }

  public static void aSelfCallIsTransactional(Probe probe) {
    same(probe.thrownBy(service(probe)::outer).getClass(), IllegalStateException.class);
    probe.stored("audit");
  }

  public static void aRetryKeepsOnlyTheLastAttempt(Probe probe) throws SQLException {
    same(service(probe).flaky(2), 3);
    service(probe).flakyVoid();
    probe.stored("attempt 3", "attempt 2");
  }

  public static void retriesRunOut(Probe probe) {
    Service service = service(probe);
    same(probe.thrownBy(() -> service.flaky(3)).getClass(), SQLException.class);
    same(service.attempts, 3);
    probe.stored();
  }

  public static void aFailedFutureRollsBackWhateverTheDeclaredType(Probe probe) {
    Object future = CompletableFuture.failedFuture(new IOException());
    same(service(probe).returns(future), future);
    probe.stored();
  }

  public static void theLockIsHeldUntilAfterTheCommit(Probe probe) {
    Service service = service(probe);
    boolean[] held = {false};
    service.locked(() -> held[0] = Thread.holdsLock(service));
    same(held[0], true);
  }

  public static void everyAttributeReachesTheManager(Probe probe) {
    Service service = new Outcomes_Service_Tx(probe.manager(), probe);
    TransactionDefinition d = probe.definitions(service::everything).get(0);
    same(Probe.describe(d), "Outcomes.Service.everything:9");
    same(
        List.of(d.propagation(), d.isolation(), d.readOnly(), d.onSqlError(), d.retries()),
        List.of(Propagation.NESTED, Isolation.REPEATABLE_READ, true, OnSqlError.CONTINUE, 4));
    same(d.translateExceptions(), true);
    same(d.rollbackFor(), List.of(Error.class));
    same(d.noRollbackFor(), List.of(IOException.class, SQLException.class));
  }

  interface Job {
    void run(boolean fail);
  }

  @DelegateWrapper
  @Transactional
  record RecordJob(Probe probe) implements Job {
    public void run(boolean fail) {
      probe.write(fail ? "lost" : "kept");
      if (fail) {
        throw new IllegalStateException();
      }
    }
  }

  public static void aDelegateCommitsAndRollsBack(Probe probe) {
    Job job = new Outcomes_RecordJob_Tx(probe.real(), new RecordJob(probe));
    job.run(false);
    probe.thrownBy(() -> job.run(true));
    probe.stored("kept");
  }

  static class TwoStores {
    @Transactional(manager = "orders")
    void order(Runnable work) {
      work.run();
    }

    @Transactional(manager = "audit")
    void audit(Runnable work) {
      work.run();
    }

    @Transactional
    void plain() {}
  }

  public static void managersComeUnnamedFirstThenByName(Probe probe) {
    var audit = probe.named("audit");
    var orders = probe.named("orders");
    TwoStores stores = new Outcomes_TwoStores_Tx(probe.manager(), audit, orders);
    stores.order(() -> same(List.of(audit.inTransaction(), orders.inTransaction()), List.of(false, true)));
    stores.audit(() -> same(List.of(audit.inTransaction(), orders.inTransaction()), List.of(true, false)));
    probe.opens(stores::plain, "Outcomes.TwoStores.plain");
    Throwable swapped = probe.thrownBy(() -> new Outcomes_TwoStores_Tx(probe.manager(), orders, audit));
    same(swapped.getClass(), IllegalArgumentException.class);
  }

  @Transactional
  static class Built {
    int size;

    Built(java.util.function.Consumer<Built> duringConstruction) {
      duringConstruction.accept(this);
    }

    int setSize(int size) {
      return this.size = size;
    }

    @Transactional
    void save() {}
  }

  public static void duringConstructionOnlyAMethodCoveredByItsTypeRuns(Probe probe) {
    probe.opens(() -> same(new Outcomes_Built_Tx(probe.manager(), b -> b.setSize(3)).size, 3));
    Throwable failure = probe.thrownBy(() -> new Outcomes_Built_Tx(probe.manager(), Built::save));
    same(failure.getClass(), IllegalTransactionStateException.class);
  }
}
