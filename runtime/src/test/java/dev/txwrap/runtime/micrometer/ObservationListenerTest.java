package dev.txwrap.runtime.micrometer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.txwrap.annotations.Propagation;
import dev.txwrap.runtime.AbstractTransactionManager;
import dev.txwrap.runtime.TransactionContext;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.TransactionManager;
import dev.txwrap.runtime.exception.CommitOutcomeUnknownException;
import dev.txwrap.runtime.exception.ConcurrencyFailureException;
import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.observation.DefaultMeterObservationHandler;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.tracing.handler.DefaultTracingObservationHandler;
import io.micrometer.tracing.test.simple.SimpleSpan;
import io.micrometer.tracing.test.simple.SimpleTracer;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

final class ObservationListenerTest {
  private static final TransactionDefinition TRANSFER = named("Bank.transfer").build();

  private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
  private final SimpleTracer tracer = new SimpleTracer();
  private final ObservationRegistry registry = ObservationRegistry.create();
  private final DataSource pool = new DriverManagerDataSource("jdbc:h2:mem:");
  private TransactionManager manager;

  private static TransactionDefinition.Builder named(String name) {
    return TransactionDefinition.builder().name(name);
  }

  @BeforeEach
  void observe() {
    registry
        .observationConfig()
        .observationHandler(DefaultMeterObservationHandler.builder(meters).build())
        .observationHandler(new DefaultTracingObservationHandler(tracer));
    var manager =
        JdbcTransactionManager.builder(pool).listener(ObservationListener.of(registry)).build();
    this.manager = manager;
  }

  @AfterEach
  void leavesNothingOpen() {
    assertThat(registry.getCurrentObservation()).isNull();
    assertThat(tracer.currentSpan()).isNull();
  }

  private long count(String name, String outcome) {
    return meters
        .find("txwrap.transaction")
        .tags("name", name, "outcome", outcome)
        .timers()
        .stream()
        .mapToLong(Timer::count)
        .sum();
  }

  @Test
  void eachTransactionIsTimedByNameAndOutcome() {
    IllegalStateException failure = new IllegalStateException();
    manager.execute(TRANSFER, outer -> manager.execute(named("joins").build(), inner -> 1));
    manager.rollback(manager.getTransaction(TRANSFER));
    assertThatThrownBy(
            () ->
                manager.execute(
                    TRANSFER,
                    status -> {
                      throw failure;
                    }))
        .isSameAs(failure);

    assertThat(count("Bank.transfer", "committed")).isEqualTo(1);
    assertThat(count("Bank.transfer", "rolled_back")).isEqualTo(2);
    assertThat(tracer.getSpans()).extracting(SimpleSpan::getName).containsOnly("Bank.transfer");
    assertThat(tracer.getSpans())
        .extracting(span -> span.getTags().get("outcome"))
        .containsExactly("committed", "rolled_back", "rolled_back");
    assertThat(tracer.getSpans())
        .extracting(SimpleSpan::getError)
        .containsExactly(null, null, failure);
  }

  @Test
  void workInsideIsNestedUnderTheTransactionAndAnAfterHookIsNot() {
    TransactionDefinition audit = named("Audit.log").propagation(Propagation.REQUIRES_NEW).build();
    manager.execute(
        TRANSFER,
        status -> {
          status.afterCommit(() -> work("hook"));
          manager.execute(audit, inner -> work("in audit"));
          return work("in transfer");
        });

    assertThat(parentOf("Audit.log")).containsExactly("Bank.transfer");
    assertThat(parentOf("in audit")).containsExactly("Audit.log");
    assertThat(parentOf("in transfer")).containsExactly("Bank.transfer");
    assertThat(parentOf("hook")).isEmpty();
  }

  private String work(String name) {
    return Observation.createNotStarted(name, registry).observe(() -> name);
  }

  private List<String> parentOf(String name) {
    SimpleSpan child =
        tracer.getSpans().stream().filter(span -> span.getName().equals(name)).findFirst().get();
    return tracer.getSpans().stream()
        .filter(span -> span.getSpanId().equals(child.getParentId()))
        .map(SimpleSpan::getName)
        .toList();
  }

  @Test
  void eachAttemptOfARetriedMethodIsObserved() {
    AtomicInteger attempts = new AtomicInteger();
    manager.execute(
        named("Bank.transfer").retries(1).build(),
        status -> {
          if (attempts.incrementAndGet() == 1) {
            throw new ConcurrencyFailureException("deadlock", null, true);
          }
          return null;
        });
    assertThat(count("Bank.transfer", "rolled_back")).isEqualTo(1);
    assertThat(count("Bank.transfer", "committed")).isEqualTo(1);
  }

  @Test
  void aCommitWithoutAnAnswerIsUnknown() {
    TransactionManager deaf =
        new AbstractTransactionManager<String>(
            JdbcTransactionManager.builder(pool).listener(ObservationListener.of(registry))) {
          @Override
          protected String doBegin(TransactionContext context) {
            return "begun";
          }

          @Override
          protected void doCommit(String transaction) {
            throw new CommitOutcomeUnknownException("no answer", null);
          }

          @Override
          protected void doRollback(String transaction) {}
        };
    assertThatThrownBy(() -> deaf.execute(TRANSFER, status -> 1))
        .isInstanceOf(CommitOutcomeUnknownException.class);
    assertThat(count("Bank.transfer", "unknown")).isEqualTo(1);
  }
}
