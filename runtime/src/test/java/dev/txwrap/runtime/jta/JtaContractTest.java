package dev.txwrap.runtime.jta;

import dev.txwrap.runtime.contract.ContractOf;
import dev.txwrap.runtime.contract.ManagerContract;

@ContractOf(JtaAdapter.class)
final class JtaContractTest extends ManagerContract {}
