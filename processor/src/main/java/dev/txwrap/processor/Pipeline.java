package dev.txwrap.processor;

import dev.txwrap.processor.read.TypeReader;
import dev.txwrap.processor.report.Reporter;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Takes each type through the stages. */
final class Pipeline {
  private final Readers readers;
  private final Reporter reporter;

  Pipeline(Readers readers, Reporter reporter) {
    this.readers = readers;
    this.reporter = reporter;
  }

  void run(RoundEnvironment round) {
    TypeReader reader = readers.get();
    for (TypeElement type : ElementFilter.typesIn(round.getRootElements())) {
      reporter.checkSuppressions(reader.read(type).element());
    }
  }
}
