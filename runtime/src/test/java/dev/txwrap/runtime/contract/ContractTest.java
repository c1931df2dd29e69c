package dev.txwrap.runtime.contract;

import dev.txwrap.runtime.testing.TestDatabase;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.ExtendWith;

/** A test of a {@link ContractCase} that runs for each database and pooling. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@TestTemplate
@ExtendWith(ContractRuns.class)
public @interface ContractTest {
  /** Runs only for a manager that gives all of these. */
  Guarantee[] needs() default {};

  /** Runs only for a manager that gives none of these: the test is of the refusal. */
  Guarantee[] lacks() default {};

  /** Runs only on these databases; by default on all. */
  TestDatabase[] on() default {};

  TestDatabase[] except() default {};
}
