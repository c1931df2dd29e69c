package dev.txwrap.runtime;

/** How a transaction ended. */
public enum Outcome {
  /** The work is stored. */
  COMMITTED,
  /** The work is not stored. */
  ROLLED_BACK,
  /** The work may or may not be stored. */
  UNKNOWN
}
