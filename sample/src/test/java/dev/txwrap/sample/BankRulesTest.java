package dev.txwrap.sample;

import static com.google.testing.compile.CompilationSubject.assertThat;
import static com.google.testing.compile.Compiler.javac;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.JavaFileObjects;
import dev.txwrap.processor.TransactionalProcessor;
import java.net.MalformedURLException;
import java.nio.file.Path;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;

/** Assertions to copy into your own CI. They need compile-testing and txwrap-processor. */
final class BankRulesTest {
  @Test
  void theBankGetsAWrapperAndNoWarning() throws MalformedURLException {
    Path bank = Path.of("src/main/java/dev/txwrap/sample/Bank.java");
    JavaFileObject source = JavaFileObjects.forResource(bank.toUri().toURL());

    Compilation compilation = javac().withProcessors(new TransactionalProcessor()).compile(source);

    assertThat(compilation).succeededWithoutWarnings();
    assertThat(compilation).generatedSourceFile("dev.txwrap.sample.Bank_Tx");
  }

  @Test
  void aPrivateTransactionalMethodDoesNotCompile() {
    JavaFileObject source =
        JavaFileObjects.forSourceString(
            "Till",
            """
            class Till {
              @dev.txwrap.annotations.Transactional
              private void debit() {}
            }
            """);

    Compilation compilation = javac().withProcessors(new TransactionalProcessor()).compile(source);

    assertThat(compilation).hadErrorContaining("[PrivateMethod]").inFile(source).onLine(3);
  }
}
