package dev.txwrap.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Runs a method in a transaction when it is called through the generated {@code Foo_Tx} wrapper.
 *
 * <p>It goes on a method, a class, an interface, or an annotation of your own. The first annotation
 * found applies, whole:
 *
 * <ol>
 *   <li>on the method;
 *   <li>on a method that it overrides, interfaces first;
 *   <li>on the type that declares the method, then on that type's supertypes;
 *   <li>on the wrapped class, which so also covers what it inherits.
 * </ol>
 *
 * <p>A type's annotation skips private and static methods, and {@code Object}'s methods and their
 * overrides. A method opts out of a type's annotation with {@link Propagation#SUPPORTS}.
 *
 * <p><b>Every {@code Throwable} rolls back</b>, checked exceptions too, unless a rule says
 * otherwise. The rule fewest superclass steps from the thrown class wins.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface Transactional {
  /** {@return how the method relates to a transaction that is already running} */
  Propagation propagation() default Propagation.REQUIRED;

  /** {@return the isolation level} Joining a transaction with a weaker one is refused. */
  Isolation isolation() default Isolation.DEFAULT;

  /**
   * {@return the time limit in seconds, or -1 for none} It bounds every statement and is checked
   * before the commit.
   */
  int timeout() default -1;

  /** {@return whether a transaction that this method begins refuses writes} */
  boolean readOnly() default false;

  /** {@return exceptions that roll back although a superclass is in {@link #noRollbackFor}} */
  Class<? extends Throwable>[] rollbackFor() default {};

  /** {@return exceptions that commit, with their subclasses} The caller still gets them. */
  Class<? extends Throwable>[] noRollbackFor() default {};

  /** {@return what becomes of the transaction when a statement fails and the method goes on} */
  OnSqlError onSqlError() default OnSqlError.ROLLBACK;

  /**
   * {@return how often, from 0 to 100, to run the method again after a deadlock or serialization
   * failure} Only the method that began the transaction retries.
   */
  int retries() default 0;

  /**
   * {@return whether unchecked Hibernate, JPA and MyBatis failures leave the method as {@code
   * DataAccessException}s}
   */
  boolean translateExceptions() default false;

  /** {@return the name of one of several managers, or an empty string for the unnamed one} */
  String manager() default "";
}
