package dev.txwrap.runtime.differential;

import dev.txwrap.annotations.OnSqlError;
import dev.txwrap.annotations.Propagation;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Grows a call tree from a seed. */
final class RandomCalls {
  static final int MOST_LEVELS = 5;

  private static final List<Class<? extends Throwable>> RULE_CLASSES =
      List.of(
          Exception.class,
          IOException.class,
          FileNotFoundException.class,
          RuntimeException.class,
          IllegalArgumentException.class,
          NumberFormatException.class,
          Error.class);

  /** Those that begin a transaction come more often, or most trees would have none. */
  private static final List<Propagation> FAVOURED =
      List.of(Propagation.REQUIRED, Propagation.NESTED, Propagation.REQUIRES_NEW);

  private final Random random;
  private int writes;

  private RandomCalls(long seed) {
    // Neighbouring seeds would start alike.
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  static Call tree(long seed) {
    return new RandomCalls(seed).call(1);
  }

  private Call call(int level) {
    List<Class<? extends Throwable>> rollbackFor = new ArrayList<>();
    List<Class<? extends Throwable>> noRollbackFor = new ArrayList<>();
    if (random.nextBoolean()) {
      for (Class<? extends Throwable> type : RULE_CLASSES) {
        if (random.nextBoolean()) {
          (random.nextInt(3) == 0 ? rollbackFor : noRollbackFor).add(type);
        }
      }
    }
    List<Call.Step> body = new ArrayList<>();
    for (int steps = 1 + random.nextInt(5); steps > 0; steps--) {
      body.add(step(level));
    }
    if (random.nextInt(4) == 0) {
      body.add(new Call.Throw(oneOf(List.of(Call.Thrown.values()))));
    }
    Propagation propagation =
        oneOf(random.nextBoolean() ? FAVOURED : List.of(Propagation.values()));
    return new Call(
        propagation, rollbackFor, noRollbackFor, oneOf(List.of(OnSqlError.values())), body);
  }

  private Call.Step step(int level) {
    int dice = random.nextInt(100);
    if (dice < 42 && level < MOST_LEVELS) {
      return new Call.Invoke(call(level + 1), random.nextInt(4) > 0);
    }
    if (dice < 84) {
      return new Call.Write("w" + writes++);
    }
    return dice < 92 ? new Call.Read() : dice < 96 ? new Call.Mark() : new Call.SwallowSqlError();
  }

  private <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
