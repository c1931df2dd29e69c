package dev.txwrap.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Asks for a wrapper that implements this class's interfaces and forwards to an instance, in place
 * of a subclass. It serves final classes and records.
 *
 * <p>Calls that the instance makes on itself do not pass through a delegate, so they start no
 * transaction.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface DelegateWrapper {}
