package dev.txwrap.processor.body;

import dev.txwrap.processor.body.Callbacks.Use;
import dev.txwrap.processor.body.Failures.Form;
import dev.txwrap.processor.model.Attributes;
import dev.txwrap.processor.model.Names;
import dev.txwrap.processor.model.Propagation;
import dev.txwrap.processor.model.TransactionalMethod;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** The routines of the whole compilation, and what a call to each does to its caller. */
final class CallGraph {
  /**
   * A method as called on some type.
   *
   * @param work null if a call has no effects
   * @param takesSql whether SQL in the first argument says more than {@code work}
   * @param failsAs the forms in which a failed write would leave it
   */
  record Callee(
      ExecutableElement method,
      @Nullable TransactionalMethod declared,
      @Nullable Work work,
      boolean takesSql,
      Set<Form> failsAs,
      Use callbacks,
      boolean logs,
      boolean asserts) {}

  private record Target(TypeElement receiver, ExecutableElement method) {}

  private static final Set<String> ASSERTIONS =
      Verbs.words("Assert Asserts Assertions Preconditions Validate Verify");
  private static final Set<String> ENTITIES =
      Set.of("jakarta.persistence.Entity", "javax.persistence.Entity");
  private static final String ASYNC = "org.springframework.scheduling.annotation.Async";
  private static final Set<Effect> ONLY_THROWING = Effect.of(Effect.THROWS);
  private static final Set<Effect> CONTAINED = Effect.of(Effect.USES_DATABASE, Effect.THROWS);

  private final Knowledge known;
  private final Map<ExecutableElement, Routine> methods = new HashMap<>();
  private final List<Routine> unresolved = new ArrayList<>();
  private final Map<Target, Callee> callees = new HashMap<>();
  private final Map<Element, Work> tasksIn = new HashMap<>();

  CallGraph(Knowledge known) {
    this.known = known;
  }

  Work newWork() {
    return new Work(known.steps());
  }

  /** A routine for a lambda or for initializers. */
  Routine newRoutine(Element element) {
    Routine routine = new Routine(element, newWork(), null);
    routine.seen = true;
    unresolved.add(routine);
    return routine;
  }

  /** The routine of a method whose body is about to be scanned, linked to what it overrides. */
  Routine declare(ExecutableElement method) {
    Routine routine = routineOf(method);
    routine.seen = true;
    routine.overrides = known.classes().overriddenBy(method);
    for (ExecutableElement overridden : routine.overrides) {
      Routine general = routineOf(overridden);

      general.seen = true;
      general.work.include(routine.work, reachingCaller(method, routine.declared));
      TypeElement base = Names.owner(overridden);
      routine.isHook |= base.getKind().isClass() && known.transactions().concern(base);
    }
    return routine;
  }

  Routine routineOf(ExecutableElement method) {
    return methods.computeIfAbsent(
        method,
        unused -> {
          TransactionalMethod declared = known.transactions().on(Names.owner(method), method);
          Routine routine = new Routine(method, newWork(), declared);
          // Whoever annotated this very method meant it to work on some store, seen here or not.
          if (declared != null
              && !declared.isCoveredByType()
              && declared.attributes().propagation().alwaysInTransaction()) {
            routine.promised = Verbs.guessEffects(method);
          }
          unresolved.add(routine);
          return routine;
        });
  }

  /** What the functions that were put into a variable do when they are run. */
  Work tasksIn(Element variable) {
    return tasksIn.computeIfAbsent(variable, unused -> newWork());
  }

  Callee callee(TypeElement receiver, ExecutableElement method) {
    return callees.computeIfAbsent(new Target(receiver, method), this::classify);
  }

  /** Call once every class has been scanned: only then is it known which bodies are missing. */
  void resolve() {
    for (Routine routine : unresolved) {
      if (!routine.seen) {
        guessEffects(routine);
      }
    }
    // Picked before any is changed, so that their order does not matter.
    unresolved.stream().filter(this::usesDatabaseUnseen).toList().forEach(this::guessEffects);
    guessStandIns();
    new Contexts(known.transactions(), known.steps()).resolve(unresolved);
    unresolved.clear();
  }

  /** A body that declares SQLException and shows no database work does it in some unknown way. */
  private boolean usesDatabaseUnseen(Routine routine) {
    return !routine.runsLater
        && routine.element instanceof ExecutableElement method
        && !routine.work.has(Effect.USES_DATABASE)
        && routine.declared == null
        && Verbs.writes(method)
        && known.unseen().declaresSqlException(method);
  }

  /** Judges by name the bodies that stand in for database work which is yet to be written. */
  private void guessStandIns() {
    Set<Element> realClasses = new HashSet<>();
    for (Routine routine : unresolved) {
      if (routine.work.has(Effect.USES_DATABASE)) {
        realClasses.add(routine.element.getEnclosingElement());
      }
    }
    for (Routine routine : unresolved) {
      if (!routine.seen || !(routine.element instanceof ExecutableElement method)) {
        continue;
      }
      if (!routine.runsLater
          && !realClasses.contains(method.getEnclosingElement())
          && known.unseen().isOfStandInDao(method)) {
        // Real applications keep sessions and the like in a map, and call that a repository too.
        routine.work.addAll(
            routine.isStub ? Verbs.guessEffects(method) : known.unseen().effectsOfStandIn(method));
      } else if (routine.isStub) {
        routine.work.addAll(known.unseen().effectsOfStandIn(method));
      }
    }
  }

  private void guessEffects(Routine routine) {
    if (routine.element instanceof ExecutableElement method) {
      routine.work.addAll(known.unseen().effectsOf(method, routine.declared != null));
    }
  }

  private Callee classify(Target target) {
    TypeElement receiver = target.receiver;
    ExecutableElement method = target.method;
    TypeElement owner = Names.owner(method);
    boolean isMethod = method.getKind() == ElementKind.METHOD;
    TransactionalMethod declared = isMethod ? known.transactions().on(receiver, method) : null;
    Set<Effect> ofLibrary = isMethod ? known.apis().effectsOf(receiver, method) : null;

    Work work = null;
    if (ofLibrary != null || !Names.isPlatform(owner) || endsTheCaller(method)) {
      Work own = newWork();
      own.addAll(ofLibrary != null ? ofLibrary : effectsOfName(receiver, method));
      if (!Names.isPlatform(owner)) {
        Routine routine = routineOf(method);
        own.include(routine.work, Effect.ALL);
        own.addAll(routine.promised);
      }
      work = newWork();
      work.include(own, reachingCaller(method, declared));
    }
    boolean takesSql = ofLibrary != null && known.apis().isHandle(receiver);
    return new Callee(
        method,
        declared,
        work,
        takesSql,
        formsOfFailure(method),
        takesSql ? Use.RUNS_IN_PLACE : known.callbacks().useBy(receiver, method),
        Roles.isLogger(owner),
        endsTheCaller(method));
  }

  private static Set<Effect> effectsOfName(TypeElement receiver, ExecutableElement method) {
    if (endsTheCaller(method)) {
      return ONLY_THROWING;
    }
    return Verbs.verbOf(method).equals("set") && Annotations.has(receiver, ENTITIES::contains)
        ? Effect.of(Effect.CHANGES_ENTITY)
        : Effect.NONE;
  }

  /** Whether the method is there to throw, going by its name. */
  private static boolean endsTheCaller(ExecutableElement method) {
    TypeElement owner = Names.owner(method);
    return Verbs.throwsByName(method)
        || ASSERTIONS.contains(owner.getSimpleName().toString())
        || (method.getSimpleName().contentEquals("exit") && Names.is(owner, "java.lang.System"));
  }

  /** Which of a method's effects concern the transaction of its caller. */
  private Set<Effect> reachingCaller(
      ExecutableElement method, @Nullable TransactionalMethod declared) {
    if (Annotations.has(method, ASYNC) || Annotations.has(Names.owner(method), ASYNC)) {
      return Effect.NONE;
    }
    if (declared == null) {
      return Transactions.leavesCallersTransaction(method) ? ONLY_THROWING : Effect.ALL;
    }
    Attributes attributes = declared.attributes();
    Propagation propagation = attributes.propagation();
    if (propagation == Propagation.REQUIRES_NEW || propagation.neverInTransaction()) {
      return ONLY_THROWING;
    }
    boolean contained =
        propagation == Propagation.NESTED
            || attributes.readOnly()
            || attributes.noRollbackFor().classes().stream()
                .anyMatch(known.failures()::isDatabaseFailure);
    return contained ? CONTAINED : Effect.ALL;
  }

  private Set<Form> formsOfFailure(ExecutableElement method) {
    for (TypeMirror each : method.getThrownTypes()) {
      TypeElement thrown = Classes.classOf(each);
      if (thrown != null && known.failures().holdsSome(thrown, Form.CHECKED)) {
        return known.failures().isDatabaseFailure(thrown)
            ? EnumSet.of(Form.CHECKED)
            : EnumSet.allOf(Form.class);
      }
    }
    return EnumSet.of(Form.UNCHECKED);
  }
}
