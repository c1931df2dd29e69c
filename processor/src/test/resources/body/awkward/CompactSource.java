import module java.base;

void main() {
  new awkward.Java25(null); // found: UnwrappedInstance
}
