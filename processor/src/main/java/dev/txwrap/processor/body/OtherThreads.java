package dev.txwrap.processor.body;

import dev.txwrap.processor.report.DiagnosticId;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.TypeElement;

/** {@code OtherThread}: database work that a transaction hands to a thread which it is not on. */
final class OtherThreads {
  private record HandOff(Site site, Routine from, Work work, String carrier) {}

  private final Knowledge known;
  private final List<HandOff> handOffs = new ArrayList<>();

  OtherThreads(Knowledge known) {
    this.known = known;
  }

  void add(Site site, Routine from, Work work, String carrier) {
    handOffs.add(new HandOff(site, from, work, carrier));
  }

  void check(Reports reports) {
    for (HandOff handOff : handOffs) {
      if ((handOff.work.has(Effect.USES_DATABASE) || handOff.from.writesIn(handOff.work))
          && handOff.from.runsOnlyIn(context -> true)
          && !isHarmlessRead(handOff)) {
        reports.warn(
            DiagnosticId.OTHER_THREAD,
            handOff.site,
            handOff.from.name()
                + " hands database work to "
                + handOff.carrier
                + ". A transaction belongs to one thread, so that work neither sees its changes"
                + " nor rolls back with it. Do the work on this thread, start it after the commit,"
                + " or have it call a REQUIRES_NEW method.");
      }
    }
    handOffs.clear();
  }

  // Spring lends each thread a connection of its own, and a reader has no changes for it to miss.
  private boolean isHarmlessRead(HandOff handOff) {
    return !handOff.work.has(Effect.WRITES)
        && handOff.from.runsOnlyIn(Context::readOnly)
        && handOff.from.element.getEnclosingElement() instanceof TypeElement owner
        && known.transactions().isProxied(owner);
  }
}
