package audit.elsewhere;

import audit.Log;
import org.springframework.transaction.annotation.Transactional;

public class Parent {
  @Transactional
  void save() {
    Log.writeAndFail();
  }

  public static void callSave(Parent bean) {
    bean.save();
  }
}
