package dev.txwrap.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects samples in the order in which their measures first appear. */
final class Samples {
  private record Key(String measure, String contender, String unit) {}

  private final Map<Key, List<Double>> samples = new LinkedHashMap<>();

  void add(String measure, String contender, double value, String unit) {
    samples.computeIfAbsent(new Key(measure, contender, unit), key -> new ArrayList<>()).add(value);
  }

  List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    samples.forEach(
        (key, values) -> figures.add(Figure.of(key.measure, key.contender, values, key.unit)));
    return figures;
  }
}
