package dev.txwrap.runtime.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.txwrap.runtime.TransactionManager;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@ExtendWith(Reports.class)
final class CustomManagerFaultTest {
  @ParameterizedTest
  @EnumSource
  void whicheverStepsThrowTheRowsAreWhatTheCallerWasToldAndAllIsReleased(Shape shape) {
    assertThat(new Sweep(new MemoryRig(), shape, Sweep.Effort.ALL, 0).run()).isPositive();
  }

  private static final class MemoryRig implements Rig {
    private FaultPlan plan;
    private MemoryManager manager;

    @Override
    public TransactionManager start(FaultPlan faults) {
      plan = faults;
      manager = new MemoryManager(faults::reach);
      return manager;
    }

    @Override
    public void write(String name, Runnable taken) throws SQLException {
      manager.write(name);
      taken.run();
    }

    @Override
    public void read() throws SQLException {
      plan.reach("read");
    }

    @Override
    public void reachTheStore() throws SQLException {
      read();
    }

    @Override
    public boolean takesTwoWriters() {
      return true;
    }

    @Override
    public boolean isHarmless(Throwable fault) {
      return false;
    }

    @Override
    public List<String> finish() {
      assertThat(manager.open).as("transactions not released").isZero();
      return manager.rows;
    }

    @Override
    public void close() {}
  }
}
