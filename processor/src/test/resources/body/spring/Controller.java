package spring;

class Controller {
  void handle(SelfCalls calls) {
    calls.calledFromOutside();
  }
}
