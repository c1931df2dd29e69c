package dev.txwrap.integration.builds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.txwrap.annotations.Isolation;
import dev.txwrap.annotations.OnSqlError;
import dev.txwrap.annotations.Propagation;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.TransactionManager;
import dev.txwrap.runtime.WrapperSupport;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Users' jars hold wrappers that nobody will compile again. */
final class LinkageTest {
  private final List<String> pinned =
      Files.readAllLines(Path.of("src/test/resources/linked-by-wrappers.txt"));

  LinkageTest() throws IOException {}

  @Test
  void everyMemberThatAWrapperHasEverLinkedToIsStillThere() {
    assertThat(
            signatures(
                WrapperSupport.class,
                TransactionManager.class,
                TransactionDefinition.class,
                TransactionDefinition.Builder.class,
                Propagation.class,
                Isolation.class,
                OnSqlError.class))
        .as("add an overload; never change or remove a line of linked-by-wrappers.txt")
        .containsAll(pinned);
  }

  @Test
  void everyMethodOfWrapperSupportIsPinned() {
    assertThat(pinned).as("linked-by-wrappers.txt").containsAll(signatures(WrapperSupport.class));
  }

  private static List<String> signatures(Class<?>... types) {
    return Stream.of(types)
        .flatMap(
            type ->
                Stream.concat(
                    Stream.of(type.getFields()).map(Field::toString),
                    Stream.of(type.getMethods())
                        .filter(method -> method.getDeclaringClass() != Object.class)
                        .map(Method::toString)))
        .toList();
  }
}
