package dev.txwrap.runtime.contract;

import dev.txwrap.runtime.testing.Pooling;
import dev.txwrap.runtime.testing.TestDatabase;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/** The idle rigs of one kind of manager. Building one costs far more than a test. */
final class Rigs implements AutoCloseable {
  private record Kind(TestDatabase database, Pooling pooling) {}

  private final ManagerAdapter adapter;
  private final Map<Kind, Queue<Rig>> idle = new ConcurrentHashMap<>();

  Rigs(ManagerAdapter adapter) {
    this.adapter = adapter;
  }

  ManagerAdapter adapter() {
    return adapter;
  }

  Rig take(TestDatabase database, Pooling pooling) throws Exception {
    Rig rig = idle(database, pooling).poll();
    return rig != null ? rig : new Rig(adapter, database, pooling);
  }

  void giveBack(Rig rig) {
    idle(rig.store.database(), rig.store.pooling()).add(rig);
  }

  private Queue<Rig> idle(TestDatabase database, Pooling pooling) {
    return idle.computeIfAbsent(new Kind(database, pooling), kind -> new ConcurrentLinkedQueue<>());
  }

  @Override
  public void close() {
    idle.values().forEach(rigs -> rigs.forEach(Rig::close));
  }
}
