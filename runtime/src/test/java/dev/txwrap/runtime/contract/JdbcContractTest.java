package dev.txwrap.runtime.contract;

@ContractOf(JdbcAdapter.class)
final class JdbcContractTest extends ManagerContract {}
