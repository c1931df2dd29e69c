package dev.txwrap.processor.body;

import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import dev.txwrap.processor.body.CallFlow.Call;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds the likes of {@code runAsync(a).thenRun(b)}, where the thread that ran a goes on to b. */
final class AsyncStages {
  private static final Pattern CONTINUATIONS =
      Pattern.compile("then.*|whenComplete|handle|exceptionally.*");

  private final Knowledge known;

  /** The answer for each link of a chain, so that a chain is read once. */
  private final Map<Tree, Boolean> links = new HashMap<>();

  AsyncStages(Knowledge known) {
    this.known = known;
  }

  boolean followsAsyncStage(Call call) {
    return CONTINUATIONS.matcher(call.callee().method().getSimpleName()).matches()
        && known.classes().is(call.receiver(), Callbacks.STAGE)
        && hasAsyncLink(call.tree());
  }

  private boolean hasAsyncLink(Tree chain) {
    List<Tree> walked = new ArrayList<>();
    Tree link = chain;
    while (!links.containsKey(link)
        && link instanceof MethodInvocationTree call
        && call.getMethodSelect() instanceof MemberSelectTree select
        && CONTINUATIONS.matcher(select.getIdentifier()).matches()
        && !isAsync(call)) {
      known.steps().take();
      walked.add(link);
      link = Cursor.bare(select.getExpression());
    }
    boolean async = links.getOrDefault(link, isAsync(link));
    walked.forEach(each -> links.put(each, async));
    return async;
  }

  private static boolean isAsync(Tree link) {
    if (!(link instanceof MethodInvocationTree call)) {
      return false;
    }
    Tree name = call.getMethodSelect();
    return (name instanceof MemberSelectTree select ? select.getIdentifier() : name)
        .toString()
        .endsWith("Async");
  }
}
