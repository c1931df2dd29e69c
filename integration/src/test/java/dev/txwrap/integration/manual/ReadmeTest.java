package dev.txwrap.integration.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.txwrap.integration.testing.Table;
import dev.txwrap.processor.TransactionalProcessor;
import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import java.io.File;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.sql.DataSource;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

final class ReadmeTest {
  @Test
  void theBankCommitsATransferAndRollsBackAnOverdraft() throws Exception {
    try (Table database = new Table(Table.newH2Url())) {
      database.execute("create table account (id int primary key, cents bigint)");
      database.execute("insert into account values (1, 100), (2, 0)");
      DataSource pool = new DriverManagerDataSource(database.url());

      var manager = JdbcTransactionManager.of(pool);
      Bank bank = new Bank_Tx(manager, new Accounts(manager.dataSource()));

      bank.transfer(1, 2, 70);
      assertThatThrownBy(() -> bank.transfer(1, 2, 70)).isInstanceOf(InsufficientFunds.class);
      assertThat(
              new JdbcTemplate(pool)
                  .queryForList("select cents from account order by id", Long.class))
          .containsExactly(30L, 70L);
    }
  }

  @Test
  void theCompileErrorIsWhatJavacPrints(@TempDir Path folder) throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Bank.java"),
            """
            import dev.txwrap.annotations.Transactional;

            class Bank {
              @Transactional private void debit() {}
            }
            """);
    StringWriter printed = new StringWriter();
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, null)) {
      JavaCompiler.CompilationTask task =
          javac.getTask(
              printed,
              files,
              null,
              List.of("-d", folder.toString()),
              null,
              files.getJavaFileObjects(source));
      task.setProcessors(List.of(new TransactionalProcessor()));
      assertThat(task.call()).isFalse();
    }

    String shown = Manual.examples(Manual.README, "text").get(0);
    assertThat(Manual.withoutSpace(printed.toString().replace(folder + File.separator, "")))
        .startsWith(Manual.withoutSpace(shown));
  }
}
