package spring;

import java.util.Map;
import library.Newsletter;
import org.springframework.context.annotation.Bean;
import org.springframework.transaction.annotation.Transactional;

/** Spring's users build objects with {@code new} for the container to proxy. */
public class Wiring {
  public static class Service {
    @Transactional
    public void save() {}

    public void describe() {}
  }

  @Bean
  Service service() {
    return new Service(); // quiet: UnwrappedInstance
  }

  @Bean
  Runnable job() {
    return new Runnable() { // quiet: InaccessibleClass
      @Override
      @Transactional
      public void run() {}
    };
  }

  void byHand(Map<String, Object> beans) {
    new Service().save(); // found: UnwrappedInstance
    Service service = new Service(); // found: UnwrappedInstance
    service.save();
    new Newsletter().subscribe("a"); // found: UnwrappedInstance
    new Service().describe(); // generate: UnwrappedInstance
    beans.put("service", new Service()); // generate: UnwrappedInstance
    beans.put("newsletter", new Newsletter()); // quiet: UnwrappedInstance
  }

  @Transactional
  public void inATransaction() {
    new Service().save(); // generate: UnwrappedInstance
  }

  static class ServiceTest {
    @org.junit.jupiter.api.Test
    void saves() {
      new Service().save(); // quiet: UnwrappedInstance
    }
  }
}
