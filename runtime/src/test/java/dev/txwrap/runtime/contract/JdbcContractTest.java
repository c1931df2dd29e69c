package dev.txwrap.runtime.contract;

import org.junit.jupiter.api.Nested;

@ContractOf(JdbcAdapter.class)
@SuppressWarnings("ClassCanBeStatic") // JUnit nests only inner classes.
final class JdbcContractTest extends ManagerContract {
  @Nested
  class JdbcOnly extends JdbcManagerContract {}
}
