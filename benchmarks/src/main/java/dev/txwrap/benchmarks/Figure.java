package dev.txwrap.benchmarks;

import java.util.List;

/** One result. {@code spread} is half the range of the samples whose median is {@code value}. */
record Figure(String measure, String contender, double value, double spread, String unit) {
  static Figure median(String measure, String contender, List<Double> samples, String unit) {
    List<Double> sorted = samples.stream().sorted().toList();
    int count = sorted.size();
    double median = (sorted.get((count - 1) / 2) + sorted.get(count / 2)) / 2;
    return new Figure(
        measure, contender, median, (sorted.get(count - 1) - sorted.get(0)) / 2, unit);
  }
}
