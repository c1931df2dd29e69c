package dev.txwrap.processor.body;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import dev.txwrap.processor.body.CallFlow.Call;
import dev.txwrap.processor.body.Callbacks.Use;
import dev.txwrap.processor.body.Failures.Form;
import dev.txwrap.processor.body.Scope.Handling;
import dev.txwrap.processor.body.Scope.Passing;
import java.util.EnumSet;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * The part of {@link FlowScanner} that follows lambdas, method references and task objects to where
 * they run: in place, on another thread, or at a time that cannot be told.
 */
final class FunctionFlow {
  private final Cursor<Scope> cursor;
  private final Knowledge known;
  private final CallGraph graph;
  private final OtherThreads check;
  private final ParallelStreams streams;
  private final AsyncStages stages;

  FunctionFlow(Cursor<Scope> cursor, Knowledge known, CallGraph graph, OtherThreads check) {
    this.cursor = cursor;
    this.known = known;
    this.graph = graph;
    this.check = check;
    this.streams = new ParallelStreams(cursor, known);
    this.stages = new AsyncStages(known);
  }

  /** The scope of an operand whose value is not the one that is being passed. */
  static Scope elsewhere(Scope scope) {
    return scope.with(scope.passing().to(Use.UNKNOWN, null));
  }

  /** The scope of a value that goes into a variable. */
  Scope storing(Tree variable, ExpressionTree value, Scope scope) {
    Element element = cursor.elementOf(variable);
    if (element != null) {
      streams.declared(element, value);
    }
    return scope.with(scope.passing().to(Use.UNKNOWN, tasksIn(element)));
  }

  /** A variable that is passed on passes on the functions in it. */
  void mentioned(ExpressionTree name, Scope scope) {
    Work destination = scope.passing().destination();
    Work tasks = destination == null ? null : tasksIn(cursor.elementOf(name));
    if (destination != null && tasks != null) {
      destination.include(tasks, Effect.OF_TASK);
      includeEntryPoint(destination, name);
    }
  }

  Scope ofReceiver(MethodInvocationTree call, Scope scope) {
    return scope.with(scope.passing().to(Use.UNKNOWN, destinationThrough(call, scope)));
  }

  Scope ofArguments(Call call, List<? extends ExpressionTree> arguments, Scope scope) {
    Passing passing = scope.passing();
    Use use = call.callee().callbacks();
    String carrier = carrierOf(call, arguments);
    if (carrier != null) {
      Work handedOff = graph.newWork();
      check.add(cursor.site(call.tree()), scope.routine(), handedOff, carrier);
      includeEntryPoint(handedOff, call.tree());
      return scope.with(passing.to(Use.HANDS_OFF, handedOff));
    }
    if (use == Use.COMPOSES) {
      return scope;
    }
    if (use == Use.STORES
        && call.tree() instanceof MethodInvocationTree invocation
        && invocation.getMethodSelect() instanceof MemberSelectTree select) {
      return scope.with(passing.to(Use.UNKNOWN, tasksIn(cursor.elementOf(select.getExpression()))));
    }
    Work destination = destinationThrough(call.tree(), scope);
    if (destination != null) {
      includeEntryPoint(destination, call.tree());
    }
    // What a decorator such as wrap(task) is given goes wherever its result goes.
    boolean decorates = destination != null && use != Use.RUNS_IN_PLACE;
    return scope.with(passing.to(decorates ? passing.use() : use, destination));
  }

  /** An anonymous class goes where the object goes; a thread's runs where its arguments would. */
  Scope ofAnonymousClass(NewClassTree creation, Scope scope, Scope ofArguments) {
    return creation.getClassBody() != null && isThread(creation) ? ofArguments : scope;
  }

  /** The scope of the body of a lambda, or of the call behind a method reference. */
  Scope ofBody(List<? extends @Nullable Element> parameters, Scope scope) {
    Passing passing = scope.passing();
    if (runsInPlace(parameters, passing.use())) {
      Handling handling = scope.handling();
      return scope
          .with(new Handling(handling.attempt(), handling.clause(), handling.exits(), true))
          .with(passing.to(Use.UNKNOWN, passing.destination()));
    }
    Routine routine = graph.newRoutine(scope.routine().element);
    detach(routine, passing);
    return Scope.of(scope.owner(), routine);
  }

  void anonymousMethod(Routine routine, Scope scope) {
    if (routine.declared != null
        || routine.element.getKind() != ElementKind.METHOD
        || !(routine.element instanceof ExecutableElement method)) {
      return;
    }
    if (runsInPlace(method.getParameters(), scope.passing().use())) {
      routine.calledFromInside = true;
      scope.routine().helpers.add(routine);
      scope.run(routine.work, EnumSet.of(Form.UNCHECKED));
    } else {
      detach(routine, scope.passing());
    }
  }

  private boolean runsInPlace(List<? extends @Nullable Element> parameters, Use use) {
    return use == Use.RUNS_IN_PLACE
        || (use == Use.LENDS_HANDLE && parameters.stream().anyMatch(this::isHandle));
  }

  private boolean isHandle(@Nullable Element parameter) {
    return parameter != null && known.apis().isHandle(Classes.classOf(parameter.asType()));
  }

  private static void detach(Routine routine, Passing passing) {
    routine.runsLater = true;
    routine.contexts.add(passing.use() == Use.HANDS_OFF ? Context.ABSENT : Context.UNKNOWN);
    if (passing.destination() != null) {
      passing.destination().include(routine.work, Effect.OF_TASK);
    }
  }

  /** Names what takes the call's functions to another thread, or is null if nothing does. */
  private @Nullable String carrierOf(Call call, List<? extends ExpressionTree> arguments) {
    if (call.tree() instanceof NewClassTree creation) {
      return isThread(creation) && !isShutdownHook() ? "a new thread" : null;
    }
    if (call.callee().callbacks() == Use.HANDS_OFF || stages.followsAsyncStage(call)) {
      return "another thread, through " + call.callee().method().getSimpleName() + "()";
    }
    boolean parallel =
        call.tree() instanceof MethodInvocationTree operation
            && known.callbacks().isStream(call.receiver())
            && streams.isParallel(operation);
    // Asked even of toList(), since a pipeline has to be read from its end.
    return parallel && !arguments.isEmpty() ? "a parallel stream" : null;
  }

  private boolean isThread(NewClassTree creation) {
    return known.classes().is(Classes.classOf(cursor.typeOf(creation)), Callbacks.THREAD);
  }

  private boolean isShutdownHook() {
    return cursor.path().getParentPath().getLeaf() instanceof MethodInvocationTree call
        && call.getMethodSelect() instanceof MemberSelectTree select
        && select.getIdentifier().contentEquals("addShutdownHook");
  }

  /** Functions inside an expression reach its destination only if its value can hold them. */
  private @Nullable Work destinationThrough(Tree expression, Scope scope) {
    Work destination = scope.passing().destination();
    return destination != null && known.callbacks().holdsTasks(cursor.typeOf(expression))
        ? destination
        : null;
  }

  private @Nullable Work tasksIn(@Nullable Element element) {
    return element instanceof VariableElement && known.callbacks().holdsTasks(element.asType())
        ? graph.tasksIn(element)
        : null;
  }

  private void includeEntryPoint(Work destination, Tree task) {
    TypeElement type = Classes.classOf(cursor.typeOf(task));
    ExecutableElement entry = known.callbacks().entryPointOf(type);
    Work work = type == null || entry == null ? null : graph.callee(type, entry).work();
    if (work != null) {
      destination.include(work, Effect.OF_TASK);
    }
  }
}
