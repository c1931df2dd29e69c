package dev.txwrap.processor.body;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import dev.txwrap.processor.body.UnwrappedInstances.Creation;
import dev.txwrap.processor.model.Names;
import dev.txwrap.processor.model.Obstacle;
import dev.txwrap.processor.model.TransactionalMethod;
import dev.txwrap.processor.model.TransactionalType;
import dev.txwrap.processor.model.WrapperKind;
import dev.txwrap.processor.read.TypeReader;
import dev.txwrap.processor.report.DiagnosticId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * Finds the classes and objects that get no wrapper. This is the one scan that every compilation
 * pays for, since {@code new Foo()} is a mistake even where nothing is annotated.
 */
final class InstanceScanner extends TreeScanner<@Nullable Void, InstanceScanner.Place> {
  /**
   * What surrounds a tree.
   *
   * @param leftToContainer in a {@code @Bean} method or a test, where Spring's users build objects
   * @param inTransaction in a transactional method
   */
  record Place(boolean inBody, boolean leftToContainer, boolean inTransaction) {
    static final Place TOP = new Place(false, false, false);
  }

  private static final String BEAN = "org.springframework.context.annotation.Bean";

  private final Cursor<Place> cursor;
  private final Transactions transactions;
  private final UnwrappedInstances check;
  private final Reports reports;
  private final Set<Tree> delegateTargets = new HashSet<>();
  private final Map<Element, Creation> held = new HashMap<>();

  InstanceScanner(
      Cursor<Place> cursor, Knowledge known, UnwrappedInstances check, Reports reports) {
    this.cursor = cursor;
    this.transactions = known.transactions();
    this.check = check;
    this.reports = reports;
  }

  @Override
  public @Nullable Void scan(@Nullable Tree tree, Place place) {
    cursor.visit(tree, place);
    return null;
  }

  @Override
  public @Nullable Void visitAnnotation(AnnotationTree tree, Place place) {
    return null;
  }

  @Override
  public @Nullable Void visitClass(ClassTree tree, Place place) {
    if (!(cursor.elementOf(tree) instanceof TypeElement type)) {
      return null;
    }
    checkSuppressions(tree, place);
    TransactionalType model = transactions.read(type);
    if (!model.isPlain()) {
      checkClass(tree, model, place);
    }
    boolean leftToContainer = place.leftToContainer || hasTests(tree);
    cursor.visitAll(tree.getMembers(), new Place(place.inBody, leftToContainer, false));
    return null;
  }

  @Override
  public @Nullable Void visitMethod(MethodTree tree, Place place) {
    checkSuppressions(tree, place);
    if (!(cursor.elementOf(tree) instanceof ExecutableElement method)) {
      return null;
    }
    return scan(
        tree.getBody(),
        new Place(
            true,
            place.leftToContainer || Annotations.has(method, BEAN),
            transactions.on(Names.owner(method), method) != null));
  }

  @Override
  public @Nullable Void visitVariable(VariableTree tree, Place place) {
    if (!tree.getModifiers().getAnnotations().isEmpty()) {
      checkSuppressions(tree, place);
    }
    return scan(tree.getInitializer(), place);
  }

  @Override
  public @Nullable Void visitNewClass(NewClassTree tree, Place place) {
    TypeElement type = Classes.classOf(cursor.typeOf(tree));
    if (type != null && !Names.isPlatform(type)) {
      created(tree, type, tree.getArguments(), place);
    }
    return super.visitNewClass(tree, place);
  }

  @Override
  public @Nullable Void visitMemberReference(MemberReferenceTree tree, Place place) {
    if (tree.getMode() == MemberReferenceTree.ReferenceMode.NEW) {
      TypeElement type = Classes.classOf(cursor.typeOf(tree.getQualifierExpression()));
      if (type != null) {
        created(tree, type, List.of(), place);
      }
    }
    return super.visitMemberReference(tree, place);
  }

  @Override
  public @Nullable Void visitMethodInvocation(MethodInvocationTree tree, Place place) {
    if (!held.isEmpty() && tree.getMethodSelect() instanceof MemberSelectTree select) {
      Creation creation = held.get(cursor.elementOf(Cursor.bare(select.getExpression())));
      if (creation != null) {
        noteCall(creation, select, place);
      }
    }
    return super.visitMethodInvocation(tree, place);
  }

  private void checkClass(ClassTree tree, TransactionalType model, Place place) {
    TypeElement type = model.element();
    boolean foreign = Transactions.isForeign(model);
    if (model.kind() == WrapperKind.SUBCLASS) {
      check.addSubclassWrapped(type);
    } else if (foreign && place.leftToContainer) {
      return;
    } else if (!model.declarations().isEmpty()) {
      if (isLocal(type)) {
        Site site = cursor.site(tree);
        boolean audit = model.kind() == WrapperKind.PROXY;
        reports.reject(DiagnosticId.INACCESSIBLE_CLASS, site, Messages.local(type, audit), audit);
      }
    } else if (model.obstacle().isPresent()
        && model.obstacle().get() != Obstacle.ANONYMOUS
        && model.obstacle().get() != Obstacle.NO_CONSTRUCTOR
        && !type.getModifiers().contains(Modifier.ABSTRACT)
        && !model.onlyImplementsAnnotatedInterfaces()) {
      check.add(new Creation(cursor.site(tree), type, Messages.subclass(model)));
    }
  }

  private void created(
      Tree tree, TypeElement type, List<? extends ExpressionTree> arguments, Place place) {
    TypeElement wrapped = TypeReader.wrappedBy(type).orElse(null);
    if (wrapped != null) {
      if (transactions.read(wrapped).kind() == WrapperKind.DELEGATE) {
        delegateBuilt(wrapped, arguments);
      }
      return;
    }
    TransactionalType model = transactions.read(type);
    if (model.methods().isEmpty() || delegateTargets.remove(tree)) {
      return;
    }
    String message = messageFor(model);
    if (message == null || (place.leftToContainer && Transactions.isForeign(model))) {
      return;
    }
    Creation creation = new Creation(cursor.site(tree), type, message);
    creation.mayBeProxied = transactions.isProxied(type);
    follow(creation, place);
    check.add(creation);
  }

  /**
   * What is wrong with a bare object of the class, or null if nothing is or it is told elsewhere.
   */
  private @Nullable String messageFor(TransactionalType model) {
    TypeElement type = model.element();
    if (isLocal(type) && !model.declarations().isEmpty()) {
      return null;
    }
    WrapperKind kind = transactions.kindOf(type);
    if (kind == WrapperKind.SUBCLASS || kind == WrapperKind.PROXY) {
      return Messages.bare(type, kind == WrapperKind.PROXY);
    }
    TypeElement parent = Classes.classOf(type.getSuperclass());
    boolean extendsWrapped =
        type.getNestingKind() == NestingKind.ANONYMOUS
            && parent != null
            && (!model.onlyImplementsAnnotatedInterfaces()
                || transactions.kindOf(parent) == WrapperKind.SUBCLASS);
    return extendsWrapped ? Messages.subclass(model) : null;
  }

  private void delegateBuilt(TypeElement wrapped, List<? extends ExpressionTree> arguments) {
    if (arguments.isEmpty()) {
      check.addDelegate(wrapped, wrapped, null);
      return;
    }
    Deque<ExpressionTree> candidates = new ArrayDeque<>();
    candidates.add(arguments.get(arguments.size() - 1));
    while (!candidates.isEmpty()) {
      ExpressionTree target = Cursor.bare(candidates.remove());
      TypeElement type = Classes.classOf(cursor.typeOf(target));
      if (target instanceof ConditionalExpressionTree choice) {
        candidates.add(choice.getTrueExpression());
        candidates.add(choice.getFalseExpression());
      } else if (type != null && target instanceof NewClassTree) {
        delegateTargets.add(target);
        check.addDelegateOfNew(wrapped, type);
      } else if (type != null) {
        Element named = cursor.elementOf(target);
        check.addDelegate(wrapped, type, named instanceof VariableElement ? named : null);
      }
    }
  }

  /** Sees whether the new object is called at once, or put into a variable. */
  private void follow(Creation creation, Place place) {
    TreePath user = cursor.path().getParentPath();
    while (user.getLeaf() instanceof ParenthesizedTree
        || user.getLeaf() instanceof TypeCastTree
        || user.getLeaf() instanceof ConditionalExpressionTree) {
      user = user.getParentPath();
    }
    Tree use = user.getLeaf();
    if (use instanceof MemberSelectTree select) {
      noteCall(creation, select, place);
    } else if (use instanceof VariableTree || use instanceof AssignmentTree) {
      Element holder = cursor.elementOf(use instanceof AssignmentTree a ? a.getVariable() : use);
      if (holder != null) {
        creation.holder = holder;
        held.put(holder, creation);
      }
    }
  }

  private void noteCall(Creation creation, MemberSelectTree select, Place place) {
    if (cursor.elementOf(select) instanceof ExecutableElement method) {
      TransactionalMethod called = transactions.on(creation.type, method);
      // With no proxy, a method still runs in the transaction that its caller has.
      creation.called |=
          called != null
              && called.attributes().propagation().alwaysInTransaction()
              && !(creation.mayBeProxied && place.inTransaction);
    }
  }

  /** The rounds have seen to the declarations that are not inside a body. */
  private void checkSuppressions(Tree declaration, Place place) {
    Element element = place.inBody ? cursor.elementOf(declaration) : null;
    if (element != null) {
      reports.checkSuppressions(element);
    }
  }

  private boolean hasTests(ClassTree tree) {
    for (Tree member : tree.getMembers()) {
      if (member instanceof MethodTree method
          && !method.getModifiers().getAnnotations().isEmpty()) {
        Element element = cursor.elementOf(method);
        if (element != null && Annotations.has(element, InstanceScanner::isOfTestFramework)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isOfTestFramework(String annotation) {
    return annotation.startsWith("org.junit.") || annotation.startsWith("org.testng.");
  }

  /** Whether the class is anonymous, local, or a member of such a class. */
  private static boolean isLocal(TypeElement type) {
    Element outermost = type;
    while (outermost instanceof TypeElement level && level.getNestingKind() == NestingKind.MEMBER) {
      outermost = level.getEnclosingElement();
    }
    return !(outermost instanceof TypeElement top) || top.getNestingKind() != NestingKind.TOP_LEVEL;
  }
}
