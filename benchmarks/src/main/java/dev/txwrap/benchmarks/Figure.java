package dev.txwrap.benchmarks;

import java.util.List;

/**
 * One result. A shared machine can only add to a time, so times are compared by their fastest
 * sample; the median shows how much it added.
 */
record Figure(String measure, String contender, double least, double median, String unit) {
  static Figure of(String measure, String contender, List<Double> samples, String unit) {
    List<Double> sorted = samples.stream().sorted().toList();
    int count = sorted.size();
    double median = (sorted.get((count - 1) / 2) + sorted.get(count / 2)) / 2;
    return new Figure(measure, contender, sorted.get(0), median, unit);
  }

  boolean isTime() {
    return unit.equals("ns") || unit.equals("ms");
  }

  double value() {
    return isTime() ? least : median;
  }
}
