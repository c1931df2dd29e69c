package dev.txwrap.benchmarks;

import dev.txwrap.benchmarks.contender.Contender;
import java.util.List;
import java.util.Locale;

/** Draws one panel of bars for each timed measure, each on its own linear scale from zero. */
final class Chart {
  private static final int PANEL_WIDTH = 400;
  private static final int PANEL_HEIGHT = 124;
  private static final int LONGEST_BAR = 220;

  private Chart() {}

  static String svg(List<Figure> figures, List<String> measures) {
    StringBuilder panels = new StringBuilder();
    int count = 0;
    for (String measure : measures) {
      List<Figure> times =
          figures.stream().filter(f -> f.measure().equals(measure) && f.isTime()).toList();
      if (!times.isEmpty()) {
        panels.append(panel(measure, times, count % 2 * PANEL_WIDTH, count / 2 * PANEL_HEIGHT));
        count++;
      }
    }
    return """
        <svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="12">
        <title>Time by contender; shorter is better</title>
        <rect width="100%%" height="100%%" fill="white"/>
        %s</svg>
        """
        .formatted(2 * PANEL_WIDTH, (count + 1) / 2 * PANEL_HEIGHT + 8, panels);
  }

  private static String panel(String measure, List<Figure> times, int left, int top) {
    double longest = times.stream().mapToDouble(Figure::value).max().orElseThrow();
    StringBuilder panel = new StringBuilder();
    panel.append(text(left + 12, top + 24, " font-weight=\"bold\"", measure));
    int y = top + 34;
    for (Figure figure : times) {
      int width = Math.max(1, (int) Math.round(LONGEST_BAR * figure.value() / longest));
      String colour = figure.contender().equals(Contender.TXWRAP.label()) ? "#1a66c2" : "#a8b0b8";
      panel.append(text(left + 12, y + 12, "", figure.contender()));
      panel.append(
          String.format(
              Locale.ROOT,
              "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"15\" fill=\"%s\"/>\n",
              left + 104,
              y,
              width,
              colour));
      panel.append(text(left + 110 + width, y + 12, "", Report.format(figure)));
      y += 21;
    }
    return panel.toString();
  }

  private static String text(int x, int y, String attributes, String content) {
    return "<text x=\"" + x + "\" y=\"" + y + "\"" + attributes + ">" + content + "</text>\n";
  }
}
