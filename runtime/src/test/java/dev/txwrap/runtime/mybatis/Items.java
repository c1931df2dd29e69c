package dev.txwrap.runtime.mybatis;

import java.util.List;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Many;
import org.apache.ibatis.annotations.Result;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.apache.ibatis.cursor.Cursor;
import org.apache.ibatis.mapping.FetchType;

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

  @Select("select name from ${table} order by name")
  @Result(column = "name", property = "name")
  @Result(
      column = "name",
      property = "all",
      many = @Many(select = "names", fetchType = FetchType.LAZY))
  List<LazyItem> lazily();
}
