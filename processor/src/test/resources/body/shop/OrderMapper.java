package shop;

import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Mapper;
import org.apache.ibatis.annotations.Select;

@Mapper
public interface OrderMapper {
  @Insert("INSERT INTO orders VALUES (#{id})")
  int open(long id);

  @Select("SELECT status FROM orders WHERE id = #{id} FOR UPDATE")
  String updateLock(long id);
}
