package crossdock.bench.peers;

import org.apache.camel.dataformat.bindy.annotation.CsvRecord;
import org.apache.camel.dataformat.bindy.annotation.DataField;

/** An order as Bindy reads it. Every value stays text, as it does in Crossdock. */
@CsvRecord(separator = ",", skipFirstLine = true)
public final class Order {
  @DataField(pos = 1)
  public String orderId = "";

  @DataField(pos = 2)
  public String placedAt = "";

  @DataField(pos = 3)
  public String customer = "";

  @DataField(pos = 4)
  public String email = "";

  @DataField(pos = 5)
  public String city = "";

  @DataField(pos = 6)
  public String country = "";

  @DataField(pos = 7)
  public String postcode = "";

  @DataField(pos = 8)
  public String sku = "";

  @DataField(pos = 9)
  public String quantity = "";

  @DataField(pos = 10)
  public String unitPrice = "";

  @DataField(pos = 11)
  public String paid = "";

  @DataField(pos = 12)
  public String note = "";
}
