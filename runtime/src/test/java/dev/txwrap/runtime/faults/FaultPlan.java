package dev.txwrap.runtime.faults;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Which calls of one run fail, by their position, and a record of the calls that were made. */
final class FaultPlan {
  private final Map<Integer, FaultKind> planned;

  /** Whether a method that has failed fails ever after. */
  private final boolean lasting;

  private final Map<String, FaultKind> broken = new HashMap<>();
  private final List<String> calls = new ArrayList<>();
  private final IdentityHashMap<Throwable, Integer> positions = new IdentityHashMap<>();

  private FaultPlan(Map<Integer, FaultKind> planned, boolean lasting) {
    this.planned = planned;
    this.lasting = lasting;
  }

  static FaultPlan failing(Map<Integer, FaultKind> planned) {
    return new FaultPlan(planned, false);
  }

  static FaultPlan failingFrom(int position, FaultKind kind) {
    return new FaultPlan(Map.of(position, kind), true);
  }

  /** These methods fail each time. */
  static FaultPlan breaking(String... calls) {
    return breaking(FaultKind.SQL, calls);
  }

  static FaultPlan breaking(FaultKind kind, String... calls) {
    FaultPlan plan = new FaultPlan(Map.of(), true);
    for (String call : calls) {
      plan.broken.put(call, kind);
    }
    return plan;
  }

  /** Throws if this call is to fail. */
  void reach(String call) throws SQLException {
    FaultKind kind = planned.getOrDefault(calls.size(), broken.get(call));
    calls.add(call);
    if (kind == null) {
      return;
    }
    if (lasting) {
      broken.put(call, kind);
    }
    Throwable fault = kind.at(call);
    positions.put(fault, calls.size() - 1);
    if (fault instanceof Error error) {
      throw error;
    }
    if (fault instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    throw (SQLException) fault;
  }

  List<String> calls() {
    return calls;
  }

  List<Throwable> injected() {
    return List.copyOf(positions.keySet());
  }

  @Override
  public String toString() {
    List<String> marked = new ArrayList<>(calls);
    positions.forEach((fault, at) -> marked.set(at, "<<" + calls.get(at) + " " + kind(at) + ">>"));
    return String.join(" ", marked).replace("Connection.", "");
  }

  private FaultKind kind(int position) {
    return planned.getOrDefault(position, broken.get(calls.get(position)));
  }
}
