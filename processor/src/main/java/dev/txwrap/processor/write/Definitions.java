package dev.txwrap.processor.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import dev.txwrap.processor.model.Attributes;
import dev.txwrap.processor.model.Flavour;
import dev.txwrap.processor.model.Names;
import dev.txwrap.processor.model.Propagation;
import dev.txwrap.processor.model.TransactionalMethod;
import dev.txwrap.processor.model.Wrapper;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** Writes the {@code TransactionDefinition} constants of one wrapper. */
final class Definitions {
  /** The JVM allows a static initializer 65,535 bytes of code. */
  private static final int INITIALIZER_BYTES = 60_000;

  private static final int BYTES_PER_DEFINITION = 80;
  private static final int BYTES_PER_RULE = 9;

  private final ClassNames classes;
  private final String typeName;
  private final Identifiers factoryNames;
  private final boolean needsFactories;
  private final List<MethodSpec> factories = new ArrayList<>();

  Definitions(Wrapper wrapper, ClassNames classes, Set<String> methodNames) {
    this.classes = classes;
    this.typeName = Names.display(wrapper.wrapped());
    this.factoryNames = new Identifiers(methodNames);
    this.needsFactories =
        wrapper.transactionalMethods().stream()
                .map(TransactionalMethod::attributes)
                .mapToInt(a -> a.rollbackFor().size() + a.noRollbackFor().size())
                .map(rules -> BYTES_PER_DEFINITION + BYTES_PER_RULE * rules)
                .sum()
            > INITIALIZER_BYTES;
  }

  FieldSpec constant(String name, TransactionalMethod method) {
    ClassName type = classes.runtime("TransactionDefinition");
    String methodName = method.element().getSimpleName().toString();
    CodeBlock value = value(typeName + "." + methodName, method.attributes());
    if (needsFactories) {
      String factory = factoryNames.claim(methodName + "Definition", "");
      factories.add(
          MethodSpec.methodBuilder(factory)
              .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
              .returns(type)
              .addStatement("return $L", value)
              .build());
      value = CodeBlock.of("$L()", factory);
    }
    return FieldSpec.builder(type, name, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
        .initializer(needsFactories ? value : CodeBlock.of("$>$>$L$<$<", value))
        .build();
  }

  /** The methods that build the constants of a class too large to build them in place. */
  List<MethodSpec> factories() {
    return factories;
  }

  private CodeBlock value(String name, Attributes attributes) {
    CodeBlock built = built(name, attributes);
    ClassName support = classes.runtime("WrapperSupport");
    return switch (attributes.flavour()) {
      case TXWRAP -> built;
      case JAKARTA, JAVAX -> CodeBlock.of("$T.jakartaRules($L)", support, built);
      case SPRING ->
          CodeBlock.of(
              "$T.springRules($L,\n$L,\n$L)",
              support,
              built,
              strings(attributes.rollbackFor().namePatterns()),
              strings(attributes.noRollbackFor().namePatterns()));
    };
  }

  private CodeBlock built(String name, Attributes attributes) {
    CodeBlock.Builder code =
        CodeBlock.builder()
            .add(
                "$T$L",
                classes.runtime("TransactionDefinition"),
                ".builder()\n.name(" + Literals.string(name) + ")");
    if (attributes.propagation() != Propagation.REQUIRED) {
      code.add("\n.propagation($T.$L)", ours("Propagation"), attributes.propagation());
    }
    if (!attributes.isolation().equals(Attributes.DEFAULT_ISOLATION)) {
      code.add("\n.isolation($T.$L)", ours("Isolation"), attributes.isolation());
    }
    if (attributes.timeout() != Attributes.NO_TIMEOUT) {
      code.add(
          "\n.timeout($T.ofSeconds($L))", classes.of("java.time.Duration"), attributes.timeout());
    }
    if (attributes.readOnly()) {
      code.add("\n.readOnly(true)");
    }
    addRule(code, "rollbackFor", attributes.rollbackFor().classes());
    addRule(code, "noRollbackFor", attributes.noRollbackFor().classes());
    if (attributes.continueOnSqlError()) {
      code.add("\n.onSqlError($T.CONTINUE)", ours("OnSqlError"));
    }
    if (attributes.retries() > 0) {
      code.add("\n.retries($L)", attributes.retries());
    }
    if (attributes.translateExceptions()) {
      code.add("\n.translateExceptions(true)");
    }
    return code.add("\n.build()").build();
  }

  private void addRule(CodeBlock.Builder code, String rule, Set<TypeElement> exceptions) {
    if (!exceptions.isEmpty()) {
      List<CodeBlock> literals =
          exceptions.stream().map(type -> CodeBlock.of("$T.class", classes.of(type))).toList();
      code.add("\n.$L($L)", rule, CodeBlock.join(literals, ", "));
    }
  }

  private CodeBlock strings(Set<String> texts) {
    String literals = texts.stream().map(Literals::string).collect(Collectors.joining(", "));
    return CodeBlock.of("new $T[] {$L}", classes.of("java.lang.String"), literals);
  }

  private ClassName ours(String simpleName) {
    return classes.of(Flavour.TXWRAP.packageName(), simpleName);
  }
}
