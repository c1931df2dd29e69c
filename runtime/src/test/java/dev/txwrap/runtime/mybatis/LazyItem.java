package dev.txwrap.runtime.mybatis;

import java.util.List;

/** A row whose getter makes MyBatis run a query, past the shared session. */
public class LazyItem {
  String name;
  List<String> all;

  public LazyItem() {}

  public List<String> getAll() {
    return all;
  }
}
