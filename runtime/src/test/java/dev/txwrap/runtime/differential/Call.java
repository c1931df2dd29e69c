package dev.txwrap.runtime.differential;

import dev.txwrap.annotations.OnSqlError;
import dev.txwrap.annotations.Propagation;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;

/** A transactional method as data: its attributes, and what its body does. */
record Call(
    Propagation propagation,
    List<Class<? extends Throwable>> rollbackFor,
    List<Class<? extends Throwable>> noRollbackFor,
    OnSqlError onSqlError,
    List<Step> body) {

  sealed interface Step {}

  record Write(String name) implements Step {}

  /** Notes the rows that the method's own connection sees. */
  record Read() implements Step {}

  record SwallowSqlError() implements Step {}

  record Mark() implements Step {}

  record Throw(Thrown thrown) implements Step {}

  record Invoke(Call callee, boolean caught) implements Step {}

  enum Thrown {
    CHECKED(IOException::new),
    CHECKED_SUBCLASS(FileNotFoundException::new),
    UNCHECKED(IllegalArgumentException::new),
    UNCHECKED_SUBCLASS(NumberFormatException::new),
    ERROR(InternalError::new);

    @SuppressWarnings("ImmutableEnumChecker") // A constructor has no state.
    private final Supplier<Throwable> constructor;

    Thrown(Supplier<Throwable> constructor) {
      this.constructor = constructor;
    }

    void raise() throws Exception {
      Throwable thrown = constructor.get();
      if (thrown instanceof Error error) {
        throw error;
      }
      throw (Exception) thrown;
    }
  }
}
