package dev.txwrap.integration.boot.shop;

import dev.txwrap.runtime.spring.EnableTxwrap;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
@EnableTxwrap
public class ShopApplication {}
