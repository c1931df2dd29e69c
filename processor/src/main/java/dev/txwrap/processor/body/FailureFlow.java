package dev.txwrap.processor.body;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnionTypeTree;
import com.sun.source.util.TreePath;
import dev.txwrap.processor.body.Attempt.Clause;
import dev.txwrap.processor.body.Failures.Form;
import dev.txwrap.processor.body.Scope.Handling;
import dev.txwrap.processor.model.Names;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** The part of {@link FlowScanner} that follows failures: what catches them, and what it does. */
final class FailureFlow {
  private final Cursor<Scope> cursor;
  private final Knowledge known;
  private final SwallowedExceptions check;
  private final Map<Element, Clause> exceptionParameters = new HashMap<>();

  /** For each local that a try or catch block changes, the code that later depends on it. */
  private final Map<Element, Work> flags = new HashMap<>();

  /** For a try statement, the statements after it that run only if it failed, or that throw. */
  private final Map<Tree, Work> sequels = new HashMap<>();

  FailureFlow(Cursor<Scope> cursor, Knowledge known, SwallowedExceptions check) {
    this.cursor = cursor;
    this.known = known;
    this.check = check;
  }

  void block(BlockTree block, Scope scope) {
    List<? extends StatementTree> statements = block.getStatements();
    boolean isBody = cursor.path().getParentPath().getLeaf() instanceof MethodTree;
    int left = statements.size();
    Scope current = scope;
    StatementTree previous = null;
    for (StatementTree statement : statements) {
      left--;
      if (previous instanceof TryTree attempt
          && (statement instanceof ThrowTree || endsInReturn(attempt.getBlock()))) {
        Work sequel = newWork();
        sequels.put(attempt, sequel);
        current = current.exitingTo(sequel);
      }
      if (previous instanceof IfTree guard && endsInReturn(guard.getThenStatement())) {
        current = current.underCondition();
      }
      // A helper counts as throwing by its last statement alone: earlier throws check arguments.
      if (isBody && left == 0) {
        Work sequel = current.handling().exits();
        if (sequel == null) {
          current = current.exitingTo(scope.routine().work);
        } else {
          scope.routine().work.include(sequel, Effect.GIVING_UP);
        }
      }
      cursor.visit(statement, current);
      previous = statement;
    }
  }

  void attempt(TryTree tree, Scope scope) {
    Work afterwards = newWork();
    Work sequel = sequels.remove(tree);
    if (sequel != null) {
      afterwards.include(sequel, Effect.GIVING_UP);
    }
    Attempt attempt = new Attempt(scope.routine(), afterwards, known.steps());
    Handling outer = scope.handling();
    Scope inside = scope.with(new Handling(attempt, outer.clause(), outer.exits(), false));
    cursor.visitAll(tree.getResources(), inside);
    cursor.visit(tree.getBlock(), inside);

    Set<Form> uncaught = EnumSet.allOf(Form.class);
    for (CatchTree each : tree.getCatches()) {
      Clause clause = clause(each, attempt, uncaught);
      Scope handler =
          scope.with(new Handling(outer.attempt(), clause, outer.exits(), outer.translated()));
      cursor.visit(each.getBlock(), handler.exitingTo(clause.exits));
    }
    if (outer.attempt() != null) {
      for (Form form : uncaught) {
        Work failing = outer.attempt().failing(outer.translated() ? Form.UNCHECKED : form);
        failing.include(attempt.failing(form), Attempt.AT_STAKE);
      }
    }
    if (tree.getFinallyBlock() != null) {
      Work cleanUp = newWork();
      afterwards.include(cleanUp, Effect.of(Effect.ROLLS_BACK));
      cursor.visit(tree.getFinallyBlock(), scope.exitingTo(cleanUp));
    }
    if (!attempt.clauses.isEmpty()) {
      check.add(attempt);
    }
  }

  void thrown(ThrowTree tree, Scope scope) {
    Handling handling = scope.handling();
    if (handling.exits() != null) {
      handling.exits().add(Effect.THROWS);
    }
    Clause clause = handling.clause();
    TypeElement type = Classes.classOf(cursor.typeOf(tree.getExpression()));
    if (clause == null || type == null) {
      return;
    }
    Failures failures = known.failures();
    Work rethrown = newWork();
    rethrown.include(clause.caught, Attempt.AT_STAKE);
    if (Cursor.bare(tree.getExpression()) instanceof NewClassTree
        && !failures.isDatabaseFailure(type)
        && clause.types.stream().anyMatch(failures::isDatabaseFailure)) {
      rethrown.add(Effect.WRAPS_FAILURE);
      check.addWrapper(type);
    }
    scope.run(
        rethrown,
        EnumSet.of(failures.holdsSome(type, Form.CHECKED) ? Form.CHECKED : Form.UNCHECKED));
  }

  void branch(IfTree tree, Scope scope) {
    Scope branches = scope;
    Scope condition = scope;
    if (!flags.isEmpty()) {
      Work decided = newWork();
      branches = scope.exitingTo(decided);
      condition = scope.with(scope.passing().deciding(decided));
      // In its last statement a method throws whether or not a flag decides it.
      if (scope.handling().exits() == scope.routine().work) {
        scope.routine().work.include(decided, Effect.GIVING_UP);
      }
    }
    cursor.visit(tree.getCondition(), condition);
    cursor.visit(tree.getThenStatement(), branches.underCondition());
    cursor.visit(tree.getElseStatement(), branches.underCondition());
  }

  /** Notes an assignment. In a try or catch block it may record whether the block ran. */
  void assigned(ExpressionTree variable, Scope scope) {
    changed(variable, scope.handling().attempt());
    usedInCatch(variable, scope);
  }

  /** Notes a change such as {@code errors.add(message)}, which only a catch block makes a flag. */
  void usedInCatch(ExpressionTree variable, Scope scope) {
    Clause clause = scope.handling().clause();
    changed(variable, clause == null ? null : clause.attempt);
  }

  void mentioned(IdentifierTree tree, Scope scope) {
    Work decides = scope.passing().decides();
    if (decides == null && exceptionParameters.isEmpty()) {
      return;
    }
    Element variable = cursor.elementOf(tree);
    Work flag = flags.get(variable);
    if (flag != null && decides != null) {
      flag.include(decides, Effect.GIVING_UP);
    }
    Clause clause = exceptionParameters.get(variable);
    if (clause != null && !scope.passing().logged() && escapes(cursor.path())) {
      clause.handsOn = true;
    }
  }

  /** A call that javac could not resolve might be the one that throws. */
  static void unresolvedCall(Scope scope) {
    Clause clause = scope.handling().clause();
    if (clause != null) {
      clause.handsOn = true;
    }
  }

  private Clause clause(CatchTree tree, Attempt attempt, Set<Form> uncaught) {
    Tree declared = tree.getParameter().getType();
    List<? extends Tree> alternatives =
        declared instanceof UnionTypeTree union ? union.getTypeAlternatives() : List.of(declared);
    List<TypeElement> types =
        alternatives.stream()
            .map(each -> Classes.classOf(cursor.typeOf(each)))
            .filter(Objects::nonNull)
            .toList();
    Site site = cursor.siteOf(tree.getParameter());
    Clause clause = new Clause(attempt, site, types, known.steps());
    Failures failures = known.failures();
    for (Form form : uncaught) {
      if (types.stream().anyMatch(type -> failures.holdsSome(type, form))) {
        clause.caught.include(attempt.failing(form), Attempt.AT_STAKE);
      }
    }
    uncaught.removeIf(form -> types.stream().anyMatch(type -> failures.holdsAll(type, form)));
    attempt.clauses.add(clause);
    Element parameter = cursor.elementOf(tree.getParameter());
    if (parameter != null) {
      exceptionParameters.put(parameter, clause);
    }
    return clause;
  }

  private void changed(ExpressionTree variable, @Nullable Attempt attempt) {
    if (attempt != null && variable instanceof IdentifierTree) {
      Element local = cursor.elementOf(variable);
      if (local != null && local.getKind() == ElementKind.LOCAL_VARIABLE) {
        attempt.afterwards.include(
            flags.computeIfAbsent(local, unused -> newWork()), Effect.GIVING_UP);
      }
    }
  }

  /** Whether this use of an exception lets other code get hold of it, or of its cause. */
  private boolean escapes(TreePath use) {
    TreePath value = use;
    while (true) {
      known.steps().take();
      TreePath parent = value.getParentPath();
      // The scanner goes from a call straight to its receiver, so that is the parent here.
      Tree around = parent.getLeaf();
      if (around instanceof ParenthesizedTree || around instanceof TypeCastTree) {
        value = parent;
      } else if (around instanceof MethodInvocationTree call
          && call.getMethodSelect() instanceof MemberSelectTree select
          && select.getExpression().equals(value.getLeaf())) {
        if (!known.classes().is(Classes.classOf(cursor.typeOf(call)), "java.lang.Throwable")) {
          return false;
        }
        value = parent;
      } else if (around instanceof InstanceOfTree test) {
        return test.getPattern() != null;
      } else {
        return !(around instanceof BinaryTree
            || around instanceof MemberSelectTree
            || isTurnedIntoText(around));
      }
    }
  }

  private boolean isTurnedIntoText(Tree consumer) {
    return consumer instanceof MethodInvocationTree call
        && cursor.elementOf(call.getMethodSelect()) instanceof ExecutableElement method
        && Names.is(Names.owner(method), "java.lang.String");
  }

  private static boolean endsInReturn(StatementTree statement) {
    List<? extends StatementTree> statements =
        statement instanceof BlockTree block ? block.getStatements() : List.of(statement);
    return !statements.isEmpty() && statements.get(statements.size() - 1) instanceof ReturnTree;
  }

  private Work newWork() {
    return new Work(known.steps());
  }
}
