package dev.txwrap.processor.report;

import java.util.Locale;

/** What to do with Spring's, Jakarta's and javax's {@code @Transactional}. */
public enum ForeignMode {
  GENERATE,
  AUDIT,
  IGNORE;

  /** As it is written after {@code -Atxwrap.foreign=}. */
  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
