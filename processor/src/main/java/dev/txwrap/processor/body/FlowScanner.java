package dev.txwrap.processor.body;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import dev.txwrap.processor.body.CallFlow.Call;
import dev.txwrap.processor.body.Scope.Owner;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Reads one top-level class into the call graph, and hands the checks their candidates. */
final class FlowScanner extends TreeScanner<@Nullable Void, Scope> {
  private final Cursor<Scope> cursor;
  private final CallGraph graph;
  private final CallFlow calls;
  private final FailureFlow failures;
  private final FunctionFlow functions;
  private final CommittingExceptions committing;

  private FlowScanner(Cursor<Scope> cursor, Knowledge known, FlowChecks checks, TypeElement type) {
    this.cursor = cursor;
    this.graph = checks.graph();
    this.calls = new CallFlow(cursor, known, graph, type);
    this.failures = new FailureFlow(cursor, known, checks.swallowedExceptions());
    this.functions = new FunctionFlow(cursor, known, graph, checks.otherThreads());
    this.committing = checks.committingExceptions();
  }

  /** Scans the class at the cursor, and returns its calls on {@code this}. */
  static List<SelfCall> read(
      Cursor<Scope> cursor, Knowledge known, FlowChecks checks, TypeElement type) {
    FlowScanner scanner = new FlowScanner(cursor, known, checks, type);
    Routine outside = checks.graph().newRoutine(type);
    cursor.walk(scanner, Scope.of(new Owner(type, null), outside));
    return scanner.calls.selfCalls();
  }

  @Override
  public @Nullable Void scan(@Nullable Tree tree, Scope scope) {
    cursor.visit(tree, scope);
    return null;
  }

  @Override
  public @Nullable Void visitAnnotation(AnnotationTree tree, Scope scope) {
    return null;
  }

  @Override
  public @Nullable Void visitClass(ClassTree tree, Scope scope) {
    if (!(cursor.elementOf(tree) instanceof TypeElement type)) {
      return null;
    }
    committing.addClass(type);
    Owner owner = new Owner(type, scope.owner());
    Scope initializing = Scope.of(owner, graph.newRoutine(type));
    for (Tree member : tree.getMembers()) {
      if (!(member instanceof MethodTree declaration)) {
        cursor.visit(member, initializing);
      } else if (declaration.getBody() != null
          && cursor.elementOf(member) instanceof ExecutableElement method) {
        Routine routine = graph.declare(method);
        routine.isStub = Stubs.isStub(declaration.getBody(), cursor);
        committing.addMethod(method, routine, () -> cursor.siteOf(member));
        if (tree.getSimpleName().length() == 0) {
          functions.anonymousMethod(routine, scope);
        }
        cursor.visit(member, Scope.of(owner, routine));
      }
    }
    return null;
  }

  @Override
  public @Nullable Void visitMethod(MethodTree tree, Scope scope) {
    return scan(tree.getBody(), scope);
  }

  @Override
  public @Nullable Void visitVariable(VariableTree tree, Scope scope) {
    ExpressionTree value = tree.getInitializer();
    return value == null ? null : scan(value, functions.storing(tree, value, scope));
  }

  @Override
  public @Nullable Void visitEnhancedForLoop(EnhancedForLoopTree tree, Scope scope) {
    ExpressionTree values = tree.getExpression();
    scan(values, functions.storing(tree.getVariable(), values, scope));
    return scan(tree.getStatement(), scope);
  }

  @Override
  public @Nullable Void visitAssignment(AssignmentTree tree, Scope scope) {
    failures.assigned(tree.getVariable(), scope);
    scan(tree.getVariable(), scope);
    ExpressionTree value = tree.getExpression();
    return scan(value, functions.storing(tree.getVariable(), value, scope));
  }

  @Override
  public @Nullable Void visitCompoundAssignment(CompoundAssignmentTree tree, Scope scope) {
    failures.assigned(tree.getVariable(), scope);
    return super.visitCompoundAssignment(tree, scope);
  }

  @Override
  public @Nullable Void visitUnary(UnaryTree tree, Scope scope) {
    if (tree.getKind() == Tree.Kind.POSTFIX_INCREMENT
        || tree.getKind() == Tree.Kind.PREFIX_INCREMENT) {
      failures.assigned(tree.getExpression(), scope);
    }
    return super.visitUnary(tree, scope);
  }

  @Override
  public @Nullable Void visitIdentifier(IdentifierTree tree, Scope scope) {
    failures.mentioned(tree, scope);
    functions.mentioned(tree, scope);
    return null;
  }

  @Override
  public @Nullable Void visitMemberSelect(MemberSelectTree tree, Scope scope) {
    functions.mentioned(tree, scope);
    return scan(tree.getExpression(), FunctionFlow.elsewhere(scope));
  }

  @Override
  public @Nullable Void visitBlock(BlockTree tree, Scope scope) {
    failures.block(tree, scope);
    return null;
  }

  @Override
  public @Nullable Void visitTry(TryTree tree, Scope scope) {
    failures.attempt(tree, scope);
    return null;
  }

  @Override
  public @Nullable Void visitThrow(ThrowTree tree, Scope scope) {
    failures.thrown(tree, scope);
    return super.visitThrow(tree, scope);
  }

  @Override
  public @Nullable Void visitIf(IfTree tree, Scope scope) {
    failures.branch(tree, scope);
    return null;
  }

  @Override
  public @Nullable Void visitConditionalExpression(ConditionalExpressionTree tree, Scope scope) {
    scan(tree.getCondition(), scope);
    scan(tree.getTrueExpression(), scope.underCondition());
    return scan(tree.getFalseExpression(), scope.underCondition());
  }

  @Override
  public @Nullable Void visitBinary(BinaryTree tree, Scope scope) {
    boolean shortCircuits =
        tree.getKind() == Tree.Kind.CONDITIONAL_AND || tree.getKind() == Tree.Kind.CONDITIONAL_OR;
    scan(tree.getLeftOperand(), scope);
    return scan(tree.getRightOperand(), shortCircuits ? scope.underCondition() : scope);
  }

  @Override
  public @Nullable Void visitCase(CaseTree tree, Scope scope) {
    return super.visitCase(tree, scope.underCondition());
  }

  @Override
  public @Nullable Void visitMethodInvocation(MethodInvocationTree tree, Scope scope) {
    ExpressionTree name = tree.getMethodSelect();
    ExpressionTree qualifier =
        name instanceof MemberSelectTree select ? select.getExpression() : null;
    Call call = calls.resolve(tree, name, qualifier, scope);
    if (qualifier != null) {
      failures.usedInCatch(qualifier, scope);
      scan(qualifier, functions.ofReceiver(tree, scope));
    }
    cursor.visitAll(tree.getArguments(), make(call, tree.getArguments(), scope));
    return null;
  }

  @Override
  public @Nullable Void visitNewClass(NewClassTree tree, Scope scope) {
    scan(tree.getEnclosingExpression(), FunctionFlow.elsewhere(scope));
    Scope passed = make(calls.resolve(tree, tree, null, scope), tree.getArguments(), scope);
    cursor.visitAll(tree.getArguments(), passed);
    return scan(tree.getClassBody(), functions.ofAnonymousClass(tree, scope, passed));
  }

  @Override
  public @Nullable Void visitLambdaExpression(LambdaExpressionTree tree, Scope scope) {
    List<Element> parameters = tree.getParameters().stream().map(cursor::elementOf).toList();
    return scan(tree.getBody(), functions.ofBody(parameters, scope));
  }

  @Override
  public @Nullable Void visitMemberReference(MemberReferenceTree tree, Scope scope) {
    ExpressionTree qualifier = tree.getQualifierExpression();
    Call call = calls.resolve(tree, tree, qualifier, scope);
    if (call != null) {
      calls.make(call, List.of(), functions.ofBody(call.callee().method().getParameters(), scope));
    }
    return scan(qualifier, FunctionFlow.elsewhere(scope));
  }

  /** Notes the call, and returns the scope of its arguments. */
  private Scope make(@Nullable Call call, List<? extends ExpressionTree> arguments, Scope scope) {
    if (call == null) {
      FailureFlow.unresolvedCall(scope);
      return FunctionFlow.elsewhere(scope);
    }
    calls.make(call, arguments, scope);
    Scope passed = functions.ofArguments(call, arguments, scope);
    Work work = call.callee().work();
    if (call.callee().logs()) {
      return passed.with(passed.passing().intoLog());
    }
    // Assert.state(saved, ...) is an if that throws.
    return work != null && call.callee().asserts()
        ? passed.with(passed.passing().deciding(work))
        : passed;
  }
}
