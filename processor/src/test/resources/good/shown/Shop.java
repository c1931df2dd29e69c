package shown;

import dev.txwrap.annotations.Transactional;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

@Singleton
@Named("notCopied")
@Transactional
public class Shop {
  @Inject
  public Shop(@Named("currency") String currency) {}

  @Inject
  void setRate(@Named("rate") int rate) {}

  @Transactional(manager = "audit-log")
  public void audit() {}
}
