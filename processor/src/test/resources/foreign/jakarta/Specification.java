package jakartas;

import dev.txwrap.processor.testing.Probe;
import dev.txwrap.processor.testing.Probe.Call;
import dev.txwrap.runtime.TransactionDefinition;
import jakarta.annotation.PostConstruct;
import jakarta.transaction.InvalidTransactionException;
import jakarta.transaction.TransactionRequiredException;
import jakarta.transaction.Transactional;
import jakarta.transaction.Transactional.TxType;
import jakarta.transaction.TransactionalException;
import java.io.IOException;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.List;

/** One scenario for each thing that the specification says of the annotation. */
public class Specification {
  public static class Service {
    @Transactional
    public void required(Call work) throws Throwable {
      work.run();
    }

    @Transactional(TxType.REQUIRES_NEW)
    public void requiresNew(Call work) throws Throwable {
      work.run();
    }

    @Transactional(TxType.MANDATORY)
    public void mandatory(Call work) throws Throwable {
      work.run();
    }

    @Transactional(TxType.SUPPORTS)
    public void supports(Call work) throws Throwable {
      work.run();
    }

    @Transactional(TxType.NOT_SUPPORTED)
    public void notSupported(Call work) throws Throwable {
      work.run();
    }

    @Transactional(TxType.NEVER)
    public void never(Call work) throws Throwable {
      work.run();
    }

    @Transactional(rollbackOn = SQLException.class, dontRollbackOn = SQLWarning.class)
    public void exceptWarnings(Call work) throws Throwable {
      work.run();
    }

    @Transactional(dontRollbackOn = IllegalArgumentException.class)
    public void lenient(Call work) throws Throwable {
      work.run();
    }

    @SuppressWarnings("txwrap:InvalidAttribute")
    @Transactional(
        rollbackOn = {NumberFormatException.class, IllegalArgumentException.class},
        dontRollbackOn = IllegalArgumentException.class)
    public void overruled(Call work) throws Throwable {
      work.run();
    }
  }

  private interface Method {
    void call(Call work) throws Throwable;
  }

  private static Service service(Probe probe) {
    return new Specification_Service_Tx(probe.manager());
  }

  private static void fail(Probe probe, Method method, String row, Throwable failure) {
    Call work =
        () -> {
          probe.write(row);
          throw failure;
        };
    Probe.same(probe.thrownBy(() -> method.call(work)), failure);
  }

  /** Writes "inner" by the method and then "outer", in a transaction that rolls back. */
  private static void inFailingTransaction(Probe probe, Method inner) {
    Method outer =
        work ->
            service(probe)
                .required(
                    () -> {
                      inner.call(() -> probe.write("inner"));
                      work.run();
                    });
    fail(probe, outer, "outer", new IllegalStateException());
  }

  public static void requiredBeginsOrJoins(Probe probe) throws Throwable {
    service(probe).required(() -> probe.write("alone"));
    inFailingTransaction(probe, service(probe)::required);
    probe.stored("alone");
  }

  public static void requiresNewSuspendsAndResumes(Probe probe) {
    fail(probe, service(probe)::requiresNew, "alone", new IllegalStateException());
    inFailingTransaction(probe, service(probe)::requiresNew);
    probe.stored("inner");
  }

  public static void supportsJoinsOrDoesWithout(Probe probe) {
    fail(probe, service(probe)::supports, "alone", new IllegalStateException());
    inFailingTransaction(probe, service(probe)::supports);
    probe.stored("alone");
  }

  public static void notSupportedSuspendsAndResumes(Probe probe) {
    fail(probe, service(probe)::notSupported, "alone", new IllegalStateException());
    inFailingTransaction(probe, service(probe)::notSupported);
    probe.stored("alone", "inner");
  }

  public static void mandatoryJoinsOrThrowsTransactionalException(Probe probe) {
    Throwable thrown = probe.thrownBy(() -> service(probe).mandatory(() -> probe.write("alone")));
    Probe.same(thrown.getClass(), TransactionalException.class);
    Probe.same(thrown.getCause().getClass(), TransactionRequiredException.class);
    inFailingTransaction(probe, service(probe)::mandatory);
    probe.stored();
  }

  public static void neverThrowsTransactionalExceptionWhichRollsTheCallerBack(Probe probe) {
    Service service = service(probe);
    fail(probe, service::never, "alone", new IllegalStateException());
    Call work =
        () -> {
          probe.write("outer");
          service.never(() -> probe.write("inner"));
        };
    Throwable thrown = probe.thrownBy(() -> service.required(work));
    Probe.same(thrown.getClass(), TransactionalException.class);
    Probe.same(thrown.getCause().getClass(), InvalidTransactionException.class);
    probe.stored("alone");
  }

  public static void onlyUncheckedExceptionsRollBackByDefault(Probe probe) {
    fail(probe, service(probe)::required, "checked", new IOException());
    fail(probe, service(probe)::required, "unchecked", new IllegalStateException());
    fail(probe, service(probe)::required, "error", new Error());
    probe.stored("checked");
  }

  public static void rulesReachSubclasses(Probe probe) {
    fail(probe, service(probe)::exceptWarnings, "timeout", new java.sql.SQLTimeoutException());
    fail(probe, service(probe)::exceptWarnings, "warning", new SQLWarning());
    fail(probe, service(probe)::lenient, "number", new NumberFormatException());
    fail(probe, service(probe)::lenient, "state", new IllegalStateException());
    probe.stored("warning", "number");
  }

  public static void dontRollbackOnWinsOverAnEqualOrNearerRule(Probe probe) {
    fail(probe, service(probe)::overruled, "equal", new IllegalArgumentException());
    fail(probe, service(probe)::overruled, "nearer", new NumberFormatException());
    probe.stored("equal", "nearer");
  }

  public static class Base {
    public void inherited() {}

    @Transactional(TxType.NEVER)
    public void annotated() {}

    @Transactional(TxType.NEVER)
    public void overridden() {}
  }

  @Transactional(TxType.REQUIRES_NEW)
  public static class Bean extends Base {
    @Override
    public void overridden() {}

    @Transactional(TxType.SUPPORTS)
    public void own() {}

    @PostConstruct
    public void start() {}
  }

  public static class Heir extends Bean {
    public void added() {}
  }

  @Transactional
  public static class Rebel extends Bean {}

  @Retention(RetentionPolicy.RUNTIME)
  @Transactional(TxType.NOT_SUPPORTED)
  @interface Stereotype {}

  @Inherited
  @Retention(RetentionPolicy.RUNTIME)
  @Stereotype
  @interface InheritedStereotype {}

  @Stereotype
  public static class Stereotyped {
    public void run() {}
  }

  @InheritedStereotype
  public static class Bequeathing {
    public void run() {}
  }

  public static class Bequeathed extends Bequeathing {}

  @Transactional(TxType.REQUIRES_NEW)
  public interface Api {
    void run();
  }

  public interface WiderApi extends Api {}

  private static void runsUnder(Probe probe, Call call, String... propagations) {
    List<TransactionDefinition> opened = probe.definitions(call);
    Probe.same(opened.stream().map(d -> d.propagation().name()).toList(), List.of(propagations));
  }

  public static void aMethodsAnnotationOverridesItsClasss(Probe probe) {
    Bean bean = new Specification_Bean_Tx(probe.manager());
    runsUnder(probe, bean::own, "SUPPORTS");
    runsUnder(probe, bean::annotated, "NEVER");
  }

  public static void anOverrideDoesNotInheritAMethodsAnnotation(Probe probe) {
    runsUnder(probe, new Specification_Bean_Tx(probe.manager())::overridden, "REQUIRES_NEW");
  }

  public static void theBeanClasssAnnotationCoversAllItsBusinessMethods(Probe probe) {
    runsUnder(probe, new Specification_Bean_Tx(probe.manager())::inherited, "REQUIRES_NEW");
    runsUnder(probe, new Specification_Heir_Tx(probe.manager())::added, "REQUIRES_NEW");
    runsUnder(probe, new Specification_Rebel_Tx(probe.manager())::overridden, "REQUIRED");
  }

  public static void aLifeCycleCallbackIsNoBusinessMethod(Probe probe) {
    runsUnder(probe, new Specification_Bean_Tx(probe.manager())::start);
  }

  public static void stereotypesCarryTheAnnotation(Probe probe) {
    runsUnder(probe, new Specification_Stereotyped_Tx(probe.manager())::run, "NOT_SUPPORTED");
    runsUnder(probe, new Specification_Bequeathed_Tx(probe.manager())::run, "NOT_SUPPORTED");
  }

  public static void anInterfaceGetsADelegate(Probe probe) {
    runsUnder(probe, new Specification_Api_Tx(probe.manager(), () -> {})::run, "REQUIRES_NEW");
    runsUnder(probe, new Specification_WiderApi_Tx(probe.manager(), () -> {})::run, "REQUIRES_NEW");
  }
}
