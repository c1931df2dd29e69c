package dev.txwrap.sample;

import static dev.txwrap.sample.Database.ADA;
import static dev.txwrap.sample.Database.BEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

final class BankTest {
  @AutoClose private final Database database = new Database();
  private final Bank bank = Banks.onJdbc(database.pool());
  private final String opening = database.balances();

  BankTest() throws SQLException {}

  @Test
  void anAccountCanBeEmptied() throws Exception {
    bank.transfer(ADA, BEN, 100_00);
    assertThat(database.balances()).startsWith("Ada   0.00   Ben 100.00");
  }

  @Test
  void moneyFromAnUnknownAccountIsNotCredited() throws SQLException {
    assertThatThrownBy(() -> bank.transfer(99, BEN, 1)).isInstanceOf(UnknownAccount.class);
    assertThat(database.balances()).isEqualTo(opening);
  }

  @Test
  void aNegativeAmountCannotDrainThePayee() throws SQLException {
    assertThatIllegalArgumentException().isThrownBy(() -> bank.transfer(BEN, ADA, -1));
    assertThat(database.balances()).isEqualTo(opening);
  }
}
