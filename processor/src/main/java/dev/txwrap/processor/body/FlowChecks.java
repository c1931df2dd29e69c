package dev.txwrap.processor.body;

import java.util.List;
import javax.lang.model.element.TypeElement;

/** The checks that need the call graph. */
record FlowChecks(
    Knowledge known,
    CallGraph graph,
    SwallowedExceptions swallowedExceptions,
    OtherThreads otherThreads,
    SelfInvocations selfInvocations,
    CommittingExceptions committingExceptions) {

  static FlowChecks of(Knowledge known, UnwrappedInstances instances) {
    return new FlowChecks(
        known,
        new CallGraph(known),
        new SwallowedExceptions(known),
        new OtherThreads(known),
        new SelfInvocations(known, instances),
        new CommittingExceptions(known));
  }

  /** Scans a class. Its errors come at once, so that javac writes no class file for it. */
  void scan(Cursor<Scope> cursor, TypeElement type, Reports reports) {
    List<SelfCall> selfCalls = FlowScanner.read(cursor, known, this, type);
    ConstructorCalls.check(selfCalls, known, reports);
    selfCalls.forEach(selfInvocations::add);
  }

  void finish(Reports reports) {
    graph.resolve();
    swallowedExceptions.check(reports);
    selfInvocations.check(reports);
    otherThreads.check(reports);
    committingExceptions.check(reports);
  }
}
