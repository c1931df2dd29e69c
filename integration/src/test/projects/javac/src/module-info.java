@SuppressWarnings("requires-automatic") // H2 has no module descriptor.
module shop {
  requires dev.txwrap.runtime;
  requires com.h2database;
  requires java.naming;
}
