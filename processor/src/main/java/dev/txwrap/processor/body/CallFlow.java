package dev.txwrap.processor.body;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import dev.txwrap.processor.body.CallGraph.Callee;
import dev.txwrap.processor.body.Scope.Owner;
import dev.txwrap.processor.model.Names;
import dev.txwrap.processor.model.TransactionalMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** The part of {@link FlowScanner} that resolves calls and enters them into the graph. */
final class CallFlow {
  /**
   * A resolved call.
   *
   * @param self the class of {@code this}, if that is the receiver
   */
  record Call(
      Tree tree,
      Callee callee,
      TypeElement receiver,
      @Nullable TypeElement self,
      boolean viaSuper) {}

  private final Cursor<Scope> cursor;
  private final Knowledge known;
  private final CallGraph graph;
  private final TypeElement topLevel;
  private final List<SelfCall> selfCalls = new ArrayList<>();

  CallFlow(Cursor<Scope> cursor, Knowledge known, CallGraph graph, TypeElement topLevel) {
    this.cursor = cursor;
    this.known = known;
    this.graph = graph;
    this.topLevel = topLevel;
  }

  /** The calls on {@code this} in classes that have transactional methods, in source order. */
  List<SelfCall> selfCalls() {
    return selfCalls;
  }

  /**
   * Resolves a call, a creation or a method reference; null if javac could not.
   *
   * @param name the tree that names the method
   * @param qualifier what stands before the dot or the colons
   */
  @Nullable Call resolve(Tree tree, Tree name, @Nullable ExpressionTree qualifier, Scope scope) {
    if (!(cursor.elementOf(name) instanceof ExecutableElement method)
        || !(method.getEnclosingElement() instanceof TypeElement owner)) {
      return null;
    }
    if (method.getKind() != ElementKind.METHOD || Classes.isStatic(method)) {
      return new Call(tree, graph.callee(owner, method), owner, null, false);
    }
    if (qualifier == null) {
      TypeElement self = enclosingSubtypeOf(owner, scope.owner());
      return new Call(tree, graph.callee(self, method), self, self, false);
    }
    TypeElement declaredType = Classes.classOf(cursor.typeOf(qualifier));
    TypeElement receiver = declaredType == null ? owner : declaredType;
    ExpressionTree object = Cursor.bare(qualifier);
    if (isKeyword(object, "super")) {
      TypeElement self = enclosingSubtypeOf(receiver, scope.owner());
      return new Call(tree, graph.callee(receiver, method), receiver, self, true);
    }
    TypeElement self = isKeyword(object, "this") ? Classes.classOf(cursor.typeOf(object)) : null;
    return new Call(
        tree, graph.callee(self == null ? receiver : self, method), receiver, self, false);
  }

  /** Notes that the call is made in this scope. */
  void make(Call call, List<? extends ExpressionTree> arguments, Scope scope) {
    Callee callee = call.callee;
    Work work = callee.takesSql() && !arguments.isEmpty() ? workOfSql(arguments.get(0)) : null;
    work = work == null ? callee.work() : work;
    if (work != null && !usesAnotherManager(callee, scope)) {
      scope.run(work, callee.failsAs());
    }
    ExecutableElement method = callee.method();
    if (method.getKind() != ElementKind.METHOD || Names.isPlatform(Names.owner(method))) {
      return;
    }
    Routine target = graph.routineOf(method);
    if (isInThisClass(method)) {
      target.calledFromInside = true;
      if (callee.declared() == null && target.declared == null) {
        scope.routine().helpers.add(target);
      }
    } else if (call.self == null) {
      target.calledFromOutside = true;
    }
    if (call.self != null && known.transactions().concern(call.self)) {
      selfCalls.add(
          new SelfCall(
              cursor.site(call.tree),
              call.self,
              scope.routine(),
              target,
              callee.declared(),
              call.viaSuper,
              cursor.isWholeBody(),
              scope.conditional()));
    }
  }

  private TypeElement enclosingSubtypeOf(TypeElement type, Owner innermost) {
    for (Owner owner = innermost; owner != null; owner = owner.outer()) {
      if (known.classes().is(owner.type(), type)) {
        return owner.type();
      }
    }
    return innermost.type();
  }

  private boolean isInThisClass(Element member) {
    Element enclosing = member;
    while (enclosing != null && !enclosing.equals(topLevel)) {
      enclosing = enclosing.getEnclosingElement();
    }
    return enclosing != null;
  }

  private boolean usesAnotherManager(Callee callee, Scope scope) {
    TransactionalMethod called = callee.declared();
    if (called == null) {
      return false;
    }
    TransactionalMethod caller = scope.routine().declared;
    List<TransactionalMethod> siblings = known.transactions().read(scope.owner().type()).methods();
    if (caller == null && !siblings.isEmpty()) {
      caller = siblings.get(0);
    }
    return caller != null && !caller.attributes().manager().equals(called.attributes().manager());
  }

  private @Nullable Work workOfSql(ExpressionTree argument) {
    ExpressionTree start = Cursor.bare(argument);
    while (start instanceof BinaryTree concatenation) {
      known.steps().take();
      start = Cursor.bare(concatenation.getLeftOperand());
    }
    Object constant = null;
    if (start instanceof LiteralTree literal) {
      constant = literal.getValue();
    } else if (cursor.elementOf(start) instanceof VariableElement variable) {
      constant = variable.getConstantValue();
    }
    Set<Effect> effects = constant instanceof String sql ? DatabaseApis.effectsOfSql(sql) : null;
    if (effects == null) {
      return null;
    }
    Work work = graph.newWork();
    work.addAll(effects);
    return work;
  }

  private static boolean isKeyword(ExpressionTree tree, String keyword) {
    return (tree instanceof IdentifierTree simple && simple.getName().contentEquals(keyword))
        || (tree instanceof MemberSelectTree qualified
            && qualified.getIdentifier().contentEquals(keyword));
  }
}
