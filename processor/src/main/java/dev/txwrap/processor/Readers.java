package dev.txwrap.processor;

import dev.txwrap.processor.model.Names;
import dev.txwrap.processor.read.TypeReader;
import dev.txwrap.processor.report.ForeignMode;
import dev.txwrap.processor.report.Options;
import java.util.List;
import java.util.function.Supplier;
import javax.annotation.processing.ProcessingEnvironment;

/** Makes readers that know the frameworks which the options ask for. */
final class Readers implements Supplier<TypeReader> {
  private final ProcessingEnvironment environment;
  private final Options options;

  Readers(ProcessingEnvironment environment, Options options) {
    this.environment = environment;
    this.options = options;
  }

  /** A reader with empty caches. */
  @Override
  public TypeReader get() {
    ForeignMode mode = options.foreignMode(isRuntimePresent());
    return new TypeReader(
        environment.getTypeUtils(), hierarchy -> List.of(), mode == ForeignMode.AUDIT);
  }

  boolean isRuntimePresent() {
    return environment.getElementUtils().getTypeElement(Names.MANAGER) != null;
  }
}
