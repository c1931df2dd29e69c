package dev.txwrap.processor.write;

import com.palantir.javapoet.CodeBlock;
import dev.txwrap.processor.model.Attributes;
import dev.txwrap.processor.model.Flavour;
import dev.txwrap.processor.model.Names;
import dev.txwrap.processor.model.Propagation;
import dev.txwrap.processor.model.TransactionalMethod;
import dev.txwrap.processor.model.WrapperMethod;
import dev.txwrap.processor.read.Hierarchy;
import dev.txwrap.processor.read.TypeMirrors;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;

/** Writes what happens around the call to the user's method. */
final class MethodBodies {
  private static final String PLAIN =
      """
      $status:T $tx:L = $support:T.begin($manager:L, $definition:L);
      %stry {
        %s$call:L;
      } catch ($throwable:T $failure:L) {
        $support:T.completeAfter($manager:L, $tx:L, $definition:L, $failure:L);
        throw $failure:L;
      }
      %s
      %s""";

  private static final String RETRIED =
      """
      $status:T $tx:L = $support:T.begin($manager:L, $definition:L);
      while (true) {
        try {
          %s$call:L;
          %s
          %s
        } catch ($throwable:T $failure:L) {
          $tx:L = $support:T.retryAfter($manager:L, $tx:L, $definition:L, $failure:L);
          if ($tx:L == null) {
            throw $failure:L;
          }
        }
      }
      """;

  private static final String COMMIT = "$manager:L.commit($tx:L);";
  private static final String COMMIT_RESULT =
      "$support:T.commitResult($manager:L, $tx:L, $definition:L, $result:L);";

  private final ClassNames classes;
  private final Hierarchy hierarchy;
  private final boolean subclass;
  private final String receiver;

  /** {@code receiver} is {@code super}, or the field that holds a delegate's target. */
  MethodBodies(ClassNames classes, Hierarchy hierarchy, boolean subclass, String receiver) {
    this.classes = classes;
    this.hierarchy = hierarchy;
    this.subclass = subclass;
    this.receiver = receiver;
  }

  CodeBlock forwarding(WrapperMethod method, Signatures.Header header) {
    String call = call(method, header);
    if (isEquals(method)) {
      // The target does not know that it equals its wrapper.
      call = header.parameters().get(0) + " == this || " + call;
    }
    return CodeBlock.of(isVoid(method) ? "$L;\n" : "return $L;\n", call);
  }

  CodeBlock transactional(
      WrapperMethod method, Signatures.Header header, String manager, String definition) {
    TransactionalMethod transactional = method.transactional().orElseThrow();
    Identifiers locals = new Identifiers(header.parameters());
    Map<String, Object> values = new HashMap<>();
    values.put("status", classes.runtime("TransactionStatus"));
    values.put("support", classes.runtime("WrapperSupport"));
    values.put("throwable", classes.of("java.lang", "Throwable"));
    values.put("type", header.result().withoutAnnotations());
    values.put("manager", manager);
    values.put("definition", definition);
    values.put("call", call(method, header));
    for (String local : List.of("tx", "result", "failure")) {
      values.put(local, locals.claim(local, ""));
    }

    CodeBlock.Builder code = CodeBlock.builder();
    if (subclass && transactional.isCoveredByType()) {
      String unwrapped = isVoid(method) ? "$call:L;\n  return;" : "return $call:L;";
      code.addNamed(
          "if ($manager:L == null) { // still under construction\n  " + unwrapped + "\n}\n",
          values);
    }
    addJakartaCheck(code, transactional, manager);
    return code.addNamed(template(method, transactional.attributes()), values).build();
  }

  static boolean isEquals(WrapperMethod method) {
    return method.member().isObjectMethod()
        && method.template().getSimpleName().contentEquals("equals");
  }

  private String template(WrapperMethod method, Attributes attributes) {
    String commit = mayBeFuture(method.signature().getReturnType()) ? COMMIT_RESULT : COMMIT;
    if (attributes.retries() > 0) {
      return isVoid(method)
          ? RETRIED.formatted("", commit, "return;")
          : RETRIED.formatted("$type:T $result:L = ", commit, "return $result:L;");
    }
    return isVoid(method)
        ? PLAIN.formatted("", "", commit, "")
        : PLAIN.formatted("$type:T $result:L;\n", "$result:L = ", commit, "return $result:L;\n");
  }

  /** Jakarta Transactions prescribes its own exceptions for MANDATORY and NEVER. */
  private void addJakartaCheck(CodeBlock.Builder code, TransactionalMethod method, String manager) {
    Flavour flavour = method.attributes().flavour();
    Propagation propagation = method.attributes().propagation();
    boolean mandatory = propagation == Propagation.MANDATORY;
    if ((flavour != Flavour.JAKARTA && flavour != Flavour.JAVAX)
        || (!mandatory && propagation != Propagation.NEVER)) {
      return;
    }
    String message =
        Literals.string(
            Names.display(method.element())
                + (mandatory ? " needs a transaction" : " must not run in a transaction"));
    String cause = mandatory ? "TransactionRequiredException" : "InvalidTransactionException";
    code.beginControlFlow(
            "if ($1L != null && $2L$1L.inTransaction())", manager, mandatory ? "!" : "")
        .addStatement(
            "throw new $1T($2L,\nnew $3T($2L))",
            classes.of(flavour.packageName(), "TransactionalException"),
            message,
            classes.of(flavour.packageName(), cause))
        .endControlFlow();
  }

  private boolean mayBeFuture(TypeMirror type) {
    if (type.getKind() == TypeKind.TYPEVAR) {
      return TypeMirrors.bounds((TypeVariable) type).stream().anyMatch(this::mayBeFuture);
    }
    return Hierarchy.elementOf(type).filter(e -> Names.is(e, "java.lang.Object")).isPresent()
        || hierarchy.isA(type, Names.FUTURES);
  }

  private String call(WrapperMethod method, Signatures.Header header) {
    return receiver
        + "."
        + method.template().getSimpleName()
        + "("
        + String.join(", ", header.parameters())
        + ")";
  }

  private static boolean isVoid(WrapperMethod method) {
    return method.signature().getReturnType().getKind() == TypeKind.VOID;
  }
}
