package dev.txwrap.processor.report;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Every kind of finding. Users know them by {@link #label()}. */
public enum DiagnosticId {
  PRIVATE_METHOD(true),
  STATIC_METHOD(true),
  FINAL_METHOD(true),
  FINAL_CLASS(true),
  INACCESSIBLE_CLASS(true),
  INACCESSIBLE_METHOD(true),
  NO_CONSTRUCTOR(true),
  NOT_ON_INTERFACE(true),
  CONFLICTING_ANNOTATIONS(true),
  INVALID_ATTRIBUTE(true),
  REACTIVE_RETURN(true),
  CONSTRUCTOR_CALL(true),
  NAME_CLASH(true),
  MISSING_RUNTIME(true),
  UNRESOLVED_TYPE(true),
  TOO_MANY_METHODS(true),

  SWALLOWED_EXCEPTION(false),
  SELF_INVOCATION(false),
  UNWRAPPED_INSTANCE(false),
  OTHER_THREAD(false),
  ASYNC_RETURN(false),
  LAZY_RETURN(false),
  CHECKED_EXCEPTION_COMMITS(false),
  UNCOVERED_METHOD(false),
  LEFT_TO_FRAMEWORK(false),
  SYNCHRONIZED_METHOD(false);

  private final boolean error;
  private final String label;

  DiagnosticId(boolean error) {
    this.error = error;
    this.label =
        Arrays.stream(name().split("_"))
            .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
            .collect(Collectors.joining());
  }

  public static Optional<DiagnosticId> withLabel(String label) {
    return Arrays.stream(values()).filter(id -> id.label.equals(label)).findFirst();
  }

  /** Whether it is an error, outside an audit. */
  public boolean isError() {
    return error;
  }

  /** {@code PrivateMethod}. */
  public String label() {
    return label;
  }

  /** The whole text of a diagnostic. That of a warning ends with how to silence it. */
  public String format(String message, boolean asError) {
    String text = "[" + label + "] " + message;
    return asError
        ? text
        : text + " If this is intended, add @SuppressWarnings(\"txwrap:" + label + "\").";
  }

  /** Completes a message about a misspelt id. */
  static String validLabels() {
    return "The warnings are "
        + labels(false)
        + ". These can be silenced only where an audit makes them warnings: "
        + labels(true)
        + ".";
  }

  private static String labels(boolean errors) {
    return Arrays.stream(values())
        .filter(id -> id.error == errors)
        .map(DiagnosticId::label)
        .collect(Collectors.joining(", "));
  }
}
