package shop;

/** A MyBatis mapper that is bound in XML. */
public interface ReportMapper {
  int insertSelective(String report);

  String selectByPrimaryKey(long id);
}
