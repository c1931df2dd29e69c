package dev.txwrap.runtime.internal;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;

/**
 * The data-access libraries' exceptions, known by name, so that any manager can translate those of
 * any library without loading it.
 */
public final class Libraries {
  private static final List<String> PACKAGES =
      List.of(
          "jakarta.persistence.",
          "org.apache.ibatis.",
          "org.hibernate.",
          "org.jdbi.",
          "org.jooq.",
          "org.mybatis.",
          "org.springframework.dao.",
          "org.springframework.jdbc.",
          "org.springframework.orm.");

  /** Faults that a library finds by itself, with no {@code SQLException} behind them. */
  private static final Map<String, Fault> FAULTS =
      Map.ofEntries(
          entry("jakarta.persistence.EntityExistsException", Fault.DUPLICATE_KEY),
          entry("jakarta.persistence.LockTimeoutException", Fault.LOCKED),
          entry("jakarta.persistence.OptimisticLockException", Fault.LOCKED),
          entry("jakarta.persistence.PessimisticLockException", Fault.LOCKED),
          entry("jakarta.persistence.QueryTimeoutException", Fault.QUERY_TIMEOUT),
          entry("org.hibernate.NonUniqueObjectException", Fault.DUPLICATE_KEY),
          entry("org.hibernate.PropertyValueException", Fault.INTEGRITY),
          entry("org.hibernate.QueryException", Fault.BAD_SQL),
          entry("org.hibernate.StaleStateException", Fault.LOCKED),
          entry("org.jooq.exception.DataChangedException", Fault.LOCKED),
          entry("org.springframework.dao.ConcurrencyFailureException", Fault.LOCKED),
          entry("org.springframework.dao.DataIntegrityViolationException", Fault.INTEGRITY),
          entry("org.springframework.dao.DuplicateKeyException", Fault.DUPLICATE_KEY));

  private Libraries() {}

  /** Whether this is an unchecked exception of a library's, rather than of the program's. */
  public static boolean threw(Throwable failure) {
    // JPA has a provider report a bad query or entity state as one of these two.
    boolean jpaWrapper =
        failure.getClass() == IllegalArgumentException.class
            || failure.getClass() == IllegalStateException.class;
    Throwable own = jpaWrapper && wasMadeByHibernate(failure) ? failure.getCause() : failure;
    return own instanceof RuntimeException && isInLibrary(own.getClass().getName());
  }

  public static Fault faultOf(Throwable failure) {
    for (Class<?> type = failure.getClass(); type != null; type = type.getSuperclass()) {
      Fault fault = FAULTS.get(type.getName());
      if (fault != null) {
        return fault;
      }
    }
    return Fault.OTHER;
  }

  private static boolean wasMadeByHibernate(Throwable failure) {
    StackTraceElement[] trace = failure.getStackTrace();
    return trace.length > 0 && trace[0].getClassName().startsWith("org.hibernate.");
  }

  private static boolean isInLibrary(String className) {
    return PACKAGES.stream().anyMatch(className::startsWith);
  }
}
