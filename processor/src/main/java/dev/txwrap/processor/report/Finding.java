package dev.txwrap.processor.report;

import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/**
 * Something to tell the user about a declaration.
 *
 * @param element where it points; always in the sources being compiled
 * @param annotation narrows the position to an annotation on the element
 * @param message what would go wrong and how to mend it, without the id
 */
public record Finding(
    DiagnosticId id,
    boolean isError,
    Element element,
    @Nullable AnnotationMirror annotation,
    String message) {

  public static Finding of(DiagnosticId id, Element element, String message) {
    return new Finding(id, id.isError(), element, null, message);
  }

  public Finding at(AnnotationMirror position) {
    return new Finding(id, isError, element, position, message);
  }

  /** The same finding in an audit, which never fails a build. */
  public Finding asWarning() {
    return new Finding(id, false, element, annotation, message);
  }

  public String text() {
    return id.format(message, isError);
  }
}
