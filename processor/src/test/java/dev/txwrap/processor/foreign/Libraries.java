package dev.txwrap.processor.foreign;

import dev.txwrap.processor.testing.Build;

/** The jars that fixtures with other frameworks' annotations are compiled against. */
final class Libraries {
  private Libraries() {}

  static Build withJakarta(Build build) {
    return build.with(
        jakarta.transaction.Transactional.class,
        javax.transaction.Transactional.class,
        jakarta.annotation.PostConstruct.class);
  }

  static Build withSpring(Build build) {
    return withJakarta(build)
        .with(
            org.springframework.transaction.annotation.Transactional.class,
            org.springframework.core.annotation.AliasFor.class,
            org.springframework.beans.factory.InitializingBean.class,
            org.springframework.scheduling.annotation.Async.class,
            org.springframework.jdbc.core.JdbcTemplate.class,
            org.springframework.data.repository.Repository.class,
            org.reactivestreams.Publisher.class,
            org.junit.jupiter.api.Test.class,
            org.apiguardian.api.API.class);
  }
}
