package shop;

import jakarta.persistence.Entity;

@Entity
public class Order {
  private String status;

  public String getStatus() {
    return status;
  }

  public void setStatus(String status) {
    if (status == null) {
      throw new IllegalArgumentException("status");
    }
    this.status = status;
  }
}
