package dev.txwrap.processor.body;

import dev.txwrap.processor.model.Names;
import dev.txwrap.processor.model.Obstacle;
import dev.txwrap.processor.model.TransactionalType;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;

/** The wording for classes and objects that get no wrapper. */
final class Messages {
  private Messages() {}

  static String local(TypeElement type, boolean audit) {
    String subject =
        type.getNestingKind() == NestingKind.ANONYMOUS
            ? "This class is anonymous"
            : Names.display(type) + " is local to a block";
    return subject
        + (audit ? ", so it gets no proxy" : ", so it can have no wrapper")
        + " and its @Transactional does nothing. Make it a top-level or static nested class"
        + (audit ? " that is a bean." : ".");
  }

  static String subclass(TransactionalType model) {
    TypeElement type = model.element();
    TypeElement parent = Classes.classOf(type.getSuperclass());
    Obstacle obstacle = model.obstacle().orElse(Obstacle.ANONYMOUS);
    return (obstacle == Obstacle.ANONYMOUS ? "This" : Names.display(type))
        + " "
        + obstacle.phrase()
        + ", so it can have no wrapper, and the transactional methods that it inherits"
        + (parent == null ? "" : " from " + Names.display(parent))
        + " run with no transaction. Make it a top-level or static nested class that can be"
        + " subclassed, and build its _Tx class.";
  }

  static String bare(TypeElement type, boolean audit) {
    return audit
        ? "This object is built with new and called directly, so no proxy starts its transactions."
            + " Have the container inject it."
        : "This builds a bare %s, whose transactional methods run with no transaction. Write new %s(manager, ...) instead."
            .formatted(Names.display(type), Names.wrapper(type));
  }
}
