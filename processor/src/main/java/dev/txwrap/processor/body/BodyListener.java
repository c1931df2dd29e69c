package dev.txwrap.processor.body;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.txwrap.processor.body.InstanceScanner.Place;
import dev.txwrap.processor.read.TypeReader;
import dev.txwrap.processor.report.Reporter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Scans each top-level class once javac has analysed it, and reports after the last one. */
final class BodyListener implements TaskListener {
  /** The user can neither mend nor silence what is found in another generator's code. */
  private static final Set<String> GENERATED =
      Set.of(
          "javax.annotation.processing.Generated",
          "javax.annotation.Generated",
          "jakarta.annotation.Generated",
          "dagger.internal.DaggerGenerated");

  /** What the checks keep between classes. It cannot be built before the rounds are over. */
  private record Run(Knowledge known, UnwrappedInstances instances, @Nullable FlowChecks flow) {}

  private final ProcessingEnvironment javac;
  private final Trees trees;
  private final Supplier<TypeReader> readers;
  private final Reports reports;
  private final Steps steps = new Steps();
  private final Map<Tree, CompilationUnitTree> entered = new HashMap<>();
  private @Nullable Run run;
  private boolean failed;

  private BodyListener(
      ProcessingEnvironment javac, Supplier<TypeReader> readers, Reporter reporter) {
    this.javac = javac;
    this.trees = Trees.instance(javac);
    this.readers = readers;
    this.reports = new Reports(trees, reporter);
  }

  /** Starts to listen, and returns the count of the work that the checks will do. */
  static Steps register(
      ProcessingEnvironment javac, Supplier<TypeReader> readers, Reporter reporter) {
    BodyListener listener = new BodyListener(javac, readers, reporter);
    JavacTask.instance(javac).addTaskListener(listener);
    return listener.steps;
  }

  @Override
  public void finished(TaskEvent event) {
    try {
      switch (event.getKind()) {
        case ENTER -> entered(event.getCompilationUnit());
        case ANALYZE -> analysed(event.getTypeElement());
        // javac skips classes after an error, and under -implicit:none.
        case COMPILATION -> finish();
        default -> {}
      }
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError failure) {
      noteFailure(event, failure);
    }
  }

  // javac enters every file again after each round, so none is missed by starting in the first.
  private void entered(CompilationUnitTree unit) {
    for (Tree declaration : unit.getTypeDecls()) {
      if (declaration instanceof ClassTree) {
        entered.put(declaration, unit);
      }
    }
  }

  private void analysed(@Nullable TypeElement type) {
    Tree tree = type == null ? null : trees.getTree(type);
    CompilationUnitTree unit = entered.get(tree);
    if (type == null || unit == null) {
      return;
    }
    try {
      if (run == null) {
        run = start();
      }
      if (!TypeReader.isWrapper(type)) {
        scan(run, new TreePath(new TreePath(unit), tree), type);
      }
    } finally {
      entered.remove(tree);
      // Now rather than at the very end, so that javac counts the warnings and -Werror stops it.
      if (entered.isEmpty()) {
        finish();
      }
    }
  }

  private void scan(Run current, TreePath path, TypeElement type) {
    if (!Annotations.has(type, GENERATED::contains)) {
      Cursor<Place> cursor = new Cursor<>(trees, steps, path, type);
      cursor.walk(
          new InstanceScanner(cursor, current.known, current.instances, reports), Place.TOP);
    }
    if (current.flow != null) {
      current.flow.scan(new Cursor<>(trees, steps, path, type), type, reports);
    }
  }

  private Run start() {
    Knowledge known = Knowledge.of(readers.get(), javac.getElementUtils(), steps);
    UnwrappedInstances instances = new UnwrappedInstances(known);
    boolean transactional = hasTransactionalClass(known.transactions());
    return new Run(known, instances, transactional ? FlowChecks.of(known, instances) : null);
  }

  private boolean hasTransactionalClass(Transactions transactions) {
    Deque<TypeElement> types = new ArrayDeque<>();
    entered.forEach(
        (tree, unit) -> {
          if (trees.getElement(new TreePath(new TreePath(unit), tree)) instanceof TypeElement top) {
            types.add(top);
          }
        });
    while (!types.isEmpty()) {
      TypeElement type = types.remove();
      if (transactions.concern(type)) {
        return true;
      }
      types.addAll(ElementFilter.typesIn(type.getEnclosedElements()));
    }
    return false;
  }

  private void finish() {
    if (run != null) {
      run.instances.check(reports);
      if (run.flow != null) {
        run.flow.finish(reports);
      }
      reports.flush();
    }
  }

  // A note, since a warning would fail the build under -Werror.
  private void noteFailure(TaskEvent event, Throwable failure) {
    if (!failed) {
      failed = true;
      TypeElement type = event.getTypeElement();
      javac
          .getMessager()
          .printMessage(
              Diagnostic.Kind.NOTE,
              "[txwrap] The checks of method bodies may be incomplete: they failed%s with %s. The wrappers are not affected."
                  .formatted(type == null ? "" : " on " + type.getQualifiedName(), failure));
    }
  }
}
