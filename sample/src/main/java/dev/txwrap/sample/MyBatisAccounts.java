package dev.txwrap.sample;

import java.util.Optional;
import org.apache.ibatis.annotations.Param;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;

/** MyBatis. The one shared mapper follows the current transaction. */
final class MyBatisAccounts implements Accounts {
  interface Mapper {
    @Update("update account set cents = cents + #{cents} where id = #{id}")
    int add(@Param("id") long id, @Param("cents") long cents);

    @Select("select cents from account where id = #{id}")
    Optional<Long> balance(long id);
  }

  private final Mapper mapper;

  MyBatisAccounts(Mapper mapper) {
    this.mapper = mapper;
  }

  @Override
  public void add(long account, long cents) {
    if (mapper.add(account, cents) == 0) {
      throw new UnknownAccount(account);
    }
  }

  @Override
  public long balance(long account) {
    return mapper.balance(account).orElseThrow(() -> new UnknownAccount(account));
  }
}
