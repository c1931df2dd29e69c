package dev.txwrap.integration.boot.shop;

import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;

public interface Items extends JpaRepository<Item, String> {
  @Modifying
  @Query("update Item set stock = stock + 1")
  int restockAll();
}
