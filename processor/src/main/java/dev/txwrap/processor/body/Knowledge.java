package dev.txwrap.processor.body;

import dev.txwrap.processor.read.TypeReader;
import javax.lang.model.util.Elements;

/** What is known from declarations alone, shared by the scanners and checks of one compilation. */
record Knowledge(
    Steps steps,
    Classes classes,
    Transactions transactions,
    DatabaseApis apis,
    UnseenMethods unseen,
    Failures failures,
    Callbacks callbacks) {

  static Knowledge of(TypeReader reader, Elements elements, Steps steps) {
    Classes classes = new Classes(elements, reader.hierarchy());
    DatabaseApis apis = new DatabaseApis(classes);
    return new Knowledge(
        steps,
        classes,
        new Transactions(reader, elements),
        apis,
        new UnseenMethods(classes, apis),
        new Failures(classes),
        new Callbacks(classes));
  }
}
