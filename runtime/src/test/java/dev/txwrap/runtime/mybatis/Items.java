package dev.txwrap.runtime.mybatis;

import java.util.List;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.apache.ibatis.cursor.Cursor;

/** The store's table, with no second-level cache. */
interface Items {
  @Insert("insert into ${table} values (#{name}, 0)")
  int add(String name);

  @Select("select name from ${table} order by name")
  List<String> names();

  @Select("select name from ${table} order by name")
  Cursor<String> cursor();

  @Select("${sql}")
  List<String> query(String sql);

  @Update("${sql}")
  void update(String sql);
}
