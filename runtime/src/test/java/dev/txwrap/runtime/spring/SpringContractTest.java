package dev.txwrap.runtime.spring;

import dev.txwrap.runtime.contract.ContractOf;
import dev.txwrap.runtime.contract.ManagerContract;

@ContractOf(SpringAdapter.class)
final class SpringContractTest extends ManagerContract {}
