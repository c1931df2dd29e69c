package dev.txwrap.processor.body;

import dev.txwrap.processor.body.Context.Presence;
import dev.txwrap.processor.model.Attributes;
import dev.txwrap.processor.model.Names;
import dev.txwrap.processor.model.Obstacle;
import dev.txwrap.processor.model.Propagation;
import dev.txwrap.processor.model.TransactionalMethod;
import dev.txwrap.processor.model.TransactionalType;
import dev.txwrap.processor.model.WrapperKind;
import dev.txwrap.processor.report.DiagnosticId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** {@code SelfInvocation}: a call that misses the wrapper, where that changes the outcome. */
final class SelfInvocations {
  private static final String NO_TRANSACTION = "can run with no transaction";

  private final Knowledge known;
  private final UnwrappedInstances instances;
  private final List<SelfCall> calls = new ArrayList<>();
  private final Map<TypeElement, Boolean> delegated = new HashMap<>();

  SelfInvocations(Knowledge known, UnwrappedInstances instances) {
    this.known = known;
    this.instances = instances;
  }

  void add(SelfCall call) {
    if (call.declared() != null) {
      calls.add(call);
    }
  }

  void check(Reports reports) {
    for (SelfCall call : calls) {
      TransactionalMethod callee = Objects.requireNonNull(call.declared());
      String missed = missedInterceptor(call, callee);
      // A getter that only the class's annotation covers does the same in any transaction.
      if (missed == null
          || (callee.isCoveredByType() && !call.callee().work.has(Effect.USES_DATABASE))) {
        continue;
      }
      call.caller().contexts.stream()
          .map(context -> difference(call, callee, context))
          .filter(Objects::nonNull)
          .min(Comparator.naturalOrder())
          .ifPresent(
              difference ->
                  reports.warn(
                      DiagnosticId.SELF_INVOCATION,
                      call.site(),
                      message(call, missed, difference)));
    }
    calls.clear();
  }

  /** Names what the call goes around, or is null if it misses nothing. */
  private @Nullable String missedInterceptor(SelfCall call, TransactionalMethod callee) {
    TypeElement self = call.self();
    if (call.viaSuper() && call.caller().overrides.contains(call.callee().element)) {
      return null;
    }
    if (known.transactions().isProxied(self)) {
      // No call to a final method is intercepted, which FinalMethod has said already.
      return callee.element().getModifiers().contains(Modifier.FINAL) ? null : "the proxy";
    }
    if (delegated.computeIfAbsent(self, this::runsBehindDelegate)) {
      return "the delegate wrapper";
    }
    return call.viaSuper() ? "the wrapper" : null;
  }

  private boolean runsBehindDelegate(TypeElement type) {
    TransactionalType model = known.transactions().read(type);
    if (model.kind() == WrapperKind.DELEGATE) {
      return !type.getKind().isInterface() || instances.mayUseDelegateOf(type);
    }
    boolean onlyDelegateCanServe =
        model.obstacle().filter(obstacle -> obstacle != Obstacle.ABSTRACT_METHODS).isPresent()
            && model.onlyImplementsAnnotatedInterfaces();
    return onlyDelegateCanServe || instances.goesToDelegate(type);
  }

  /** How the callee behaves in this context for want of its wrapper; null if no differently. */
  private @Nullable String difference(SelfCall call, TransactionalMethod callee, Context context) {
    Attributes attributes = callee.attributes();
    Propagation propagation = attributes.propagation();
    if (context.presence() == Presence.UNKNOWN || propagation == Propagation.SUPPORTS) {
      return null;
    }
    if (propagation.neverInTransaction()) {
      return context.isActive() ? "runs in the caller's transaction despite " + propagation : null;
    }
    if (!context.isActive()) {
      return NO_TRANSACTION;
    }
    if (!context.manager().equals(attributes.manager())) {
      return "gets no transaction of its own manager";
    }
    if (propagation == Propagation.REQUIRES_NEW || propagation == Propagation.NESTED) {
      if (!merelyForwards(call, propagation)) {
        return propagation == Propagation.NESTED
            ? "gets no savepoint despite NESTED"
            : "shares the caller's transaction despite REQUIRES_NEW";
      }
    }
    return differenceInJoining(call, callee, context);
  }

  private @Nullable String differenceInJoining(
      SelfCall call, TransactionalMethod callee, Context context) {
    Context wanted = Context.of(callee.attributes());
    if (context.commitsChecked()
        && call.callee().work.has(Effect.WRITES)
        && rollsBackOnChecked(callee)) {
      return "commits when it throws a checked exception";
    }
    // Spring ignores the other attributes of a method that joins, through its proxy too.
    if (known.transactions().isProxied(call.self())) {
      return null;
    }
    if (wanted.isolation() > context.isolation()) {
      return "runs without its isolation level";
    }
    if (wanted.timed() && !context.timed()) {
      return "runs without its timeout";
    }
    return wanted.continues() && !context.continues() ? "runs without its onSqlError" : null;
  }

  private boolean rollsBackOnChecked(TransactionalMethod callee) {
    return RollbackRules.checkedExceptionsOf(callee.element(), known).stream()
        .anyMatch(type -> RollbackRules.name(callee.attributes().rollbackFor(), type, known));
  }

  /**
   * The caller has opened the very scope that the callee asks for, and uses it for nothing else.
   */
  private static boolean merelyForwards(SelfCall call, Propagation propagation) {
    TransactionalMethod caller = call.caller().declared;
    return call.isWholeBody() && caller != null && caller.attributes().propagation() == propagation;
  }

  private static String message(SelfCall call, String missed, String difference) {
    String callee = call.callee().element.getSimpleName() + "()";
    String fix;
    if (call.viaSuper()) {
      fix = "Call it on this, or annotate the caller to match.";
    } else if (difference.equals(NO_TRANSACTION)) {
      fix = "Annotate the method that leads here, or move " + callee + " to another class.";
    } else {
      fix =
          "Move " + callee + " to another class, and call it through that one's wrapper or proxy.";
    }
    return "%s calls %s on %s, which goes around %s, so %s %s. %s"
        .formatted(
            Names.display(call.caller().element),
            callee,
            call.viaSuper() ? "super" : "this",
            missed,
            callee,
            difference,
            fix);
  }
}
