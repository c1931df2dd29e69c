package own;

import dev.txwrap.annotations.Transactional;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** The mistakes as a newcomer writes them, with bare interfaces and stubs for a database. */
public class Textbook {
  interface UserDao {
    void save(String user);
  }

  interface Ledger {
    void debit(long id);

    void credit(long id);

    void settle(long id);

    long balance(long id);
  }

  interface HistoryService {
    void saveEntry(String text);
  }

  interface FileService {
    void save(String text);
  }

  interface SearchIndex {
    void insert(String text);
  }

  interface PaymentGateway {
    void charge(long cents);
  }

  interface ViewMapper {
    Object toView(String user);

    void updateEntity(String user);
  }

  interface Task {
    void run();
  }

  static class Stock {
    void reserve(String item) {
      System.out.println("reserved " + item);
    }

    void checkLevel(String item) {}

    void onSold(String item) {}
  }

  static class LogDao {
    void insert(String text) {
      throw new IllegalStateException("the database is down");
    }

    String find(String text) {
      return null;
    }
  }

  static class SessionRepository {
    private final Map<String, String> rows = new HashMap<>();

    void save(String user) {
      rows.put(user, user);
    }
  }

  static class PhotoRepository {
    private Path folder;

    void save(String name) {
      folder.resolve(name).toFile().mkdir();
    }
  }

  @Transactional
  static class CoveredByItsType {
    private Ledger ledger;

    public void namedLikeAWrite(String user) {
      try {
        ledger.debit(1);
      } catch (Exception e) { // found: SwallowedException
        e.printStackTrace();
      }
    }

    public void namedOtherwise(String user) {
      try {
        ledger.settle(1);
      } catch (Exception e) { // quiet: SwallowedException
        e.printStackTrace();
      }
    }
  }

  private UserDao dao;
  private Ledger ledger;
  private HistoryService history;
  private FileService files;
  private SearchIndex index;
  private PaymentGateway gateway;
  private ViewMapper views;
  private Task task;
  private Stock stock;
  private LogDao logDao;
  private SessionRepository sessions;
  private PhotoRepository photos;

  @Transactional
  public void bareInterface(String user) {
    try {
      ledger.debit(1);
      ledger.credit(2);
    } catch (Exception e) { // found: SwallowedException
      e.printStackTrace();
    }
  }

  @Transactional
  public void bareInterfaceWithAVerbOfItsOwn(String user) {
    try {
      ledger.settle(1);
    } catch (Exception e) { // found: SwallowedException
      e.printStackTrace();
    }
  }

  @Transactional
  public void stubClass(String user) {
    try {
      stock.reserve(user);
    } catch (Exception e) { // found: SwallowedException
      e.printStackTrace();
    }
  }

  @Transactional
  public void stubsOfItsOwn(String user) {
    try {
      saveData(user);
    } catch (Exception e) { // found: SwallowedException
      e.printStackTrace();
    }
  }

  @Transactional
  public void stubDaoAfterAWrite(String user) {
    dao.save(user);
    try {
      logDao.insert(user);
    } catch (Exception e) { // found: SwallowedException
      e.printStackTrace();
    }
  }

  @Transactional
  public void repositoryInMemory(String user) {
    try {
      sessions.save(user);
    } catch (Exception e) { // found: SwallowedException
      e.printStackTrace();
    }
  }

  @Transactional
  public void serviceAfterAWrite(String user) {
    dao.save(user);
    try {
      history.saveEntry(user);
    } catch (Exception e) { // found: SwallowedException
      e.printStackTrace();
    }
  }

  @Transactional
  public void unknownCommandsBesideAWrite(String user) {
    dao.save(user);
    try {
      ledger.settle(1);
      stock.reserve(user);
    } catch (Exception e) { // quiet: SwallowedException
      e.printStackTrace();
    }
  }

  @Transactional
  public void repositoryInMemoryBesideAWrite(String user) {
    dao.save(user);
    try {
      sessions.save(user);
    } catch (Exception e) { // quiet: SwallowedException
      e.printStackTrace();
    }
  }

  @Transactional
  public void repositoryOfFiles(String user) {
    try {
      photos.save(user);
    } catch (Exception e) { // quiet: SwallowedException
      e.printStackTrace();
    }
  }

  @Transactional
  public void searchIndex(String user) {
    dao.save(user);
    try {
      index.insert(user);
    } catch (Exception e) { // quiet: SwallowedException
      e.printStackTrace();
    }
  }

  @Transactional
  public void objectMapper(String user) {
    dao.save(user);
    try {
      views.updateEntity(user);
    } catch (Exception e) { // quiet: SwallowedException
      e.printStackTrace();
    }
  }

  @Transactional
  public void fileService(String user) {
    dao.save(user);
    try {
      files.save(user);
    } catch (Exception e) { // quiet: SwallowedException
      e.printStackTrace();
    }
  }

  @Transactional
  public void otherSystemsAlone(String user) {
    try {
      gateway.charge(1);
      index.insert(user);
      files.save(user);
    } catch (Exception e) { // quiet: SwallowedException
      e.printStackTrace();
    }
  }

  @Transactional
  public void readsAndChecks(String user) {
    try {
      ledger.balance(1);
      stock.checkLevel(user);
      logDao.find(user);
    } catch (Exception e) { // quiet: SwallowedException
      e.printStackTrace();
    }
  }

  @Transactional
  public void eventsAndHooks(String user) {
    try {
      stock.onSold(user);
      customize(user);
      task.run();
    } catch (Exception e) { // quiet: SwallowedException
      e.printStackTrace();
    }
  }

  @Transactional(readOnly = true)
  public void readOnly(String user) {
    try {
      ledger.settle(1);
    } catch (Exception e) { // quiet: SwallowedException
      e.printStackTrace();
    }
  }

  @Transactional
  public void handsOffStubs(Executor pool, List<String> users) {
    pool.execute(() -> ledger.debit(1)); // found: OtherThread
    users.parallelStream().forEach(stock::reserve); // found: OtherThread
    new Thread(() -> saveData("a")).start(); // found: OtherThread
    pool.execute(() -> gateway.charge(1)); // quiet: OtherThread
    users.parallelStream().forEach(stock::checkLevel); // quiet: OtherThread
  }

  @Transactional
  public void handsOffBesideAWrite(Executor pool, CompletableFuture<String> user) {
    dao.save("a");
    pool.execute(() -> logDao.insert("a")); // found: OtherThread
    user.thenApplyAsync(String::trim).thenApply(a -> a).thenAccept(dao::save); // found: OtherThread
    user.thenApply(String::trim).thenAccept(dao::save); // quiet: OtherThread
    pool.execute(() -> sessions.save("a")); // quiet: OtherThread
    pool.execute(() -> ledger.settle(1)); // quiet: OtherThread
  }

  private void saveData(String user) {}

  protected void customize(String user) {}
}
