package dev.txwrap.benchmarks;

import static java.util.stream.Collectors.joining;

import dev.txwrap.benchmarks.contender.Contender;
import java.util.List;
import java.util.Locale;

/** The figures as a Markdown table, and as CSV with their medians. */
final class Report {
  private Report() {}

  static String markdown(List<Figure> figures) {
    StringBuilder table = new StringBuilder("| |");
    for (Contender contender : Contender.values()) {
      table.append(' ').append(contender.label()).append(" |");
    }
    table.append("\n|---|").append("--:|".repeat(Contender.values().length)).append('\n');
    for (String measure : figures.stream().map(Figure::measure).distinct().toList()) {
      table.append("| ").append(measure).append(" |");
      for (Contender contender : Contender.values()) {
        String cell =
            figures.stream()
                .filter(f -> f.measure().equals(measure) && f.contender().equals(contender.label()))
                .map(Report::format)
                .collect(joining(", "));
        table.append(' ').append(cell).append(" |");
      }
      table.append('\n');
    }
    return table.toString();
  }

  static String csv(List<Figure> figures) {
    return figures.stream()
        .map(
            f ->
                String.format(
                    Locale.ROOT,
                    "\"%s\",%s,%.1f,%.1f,%s\n",
                    f.measure(),
                    f.contender(),
                    f.least(),
                    f.median(),
                    f.unit()))
        .collect(joining("", "measure,contender,least,median,unit\n", ""));
  }

  static String format(Figure figure) {
    double value = figure.value();
    String unit = figure.unit();
    if (figure.isTime() && value >= 1_000) {
      value /= 1_000;
      unit = unit.equals("ns") ? "µs" : "s";
    }
    int decimals = !figure.isTime() || value >= 100 ? 0 : value >= 10 ? 1 : 2;
    return String.format(Locale.ROOT, "%,." + decimals + "f %s", value, unit);
  }
}
