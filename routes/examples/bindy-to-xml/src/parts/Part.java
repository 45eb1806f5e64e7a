package parts;

import com.fasterxml.jackson.dataformat.xml.annotation.JacksonXmlProperty;
import java.math.BigDecimal;
import org.apache.camel.dataformat.bindy.annotation.CsvRecord;
import org.apache.camel.dataformat.bindy.annotation.DataField;

@CsvRecord(separator = ";", skipFirstLine = true)
public class Part {
  @DataField(pos = 1)
  @JacksonXmlProperty(isAttribute = true)
  public String number;

  @DataField(pos = 2)
  public String name;

  @DataField(pos = 3, precision = 2, rounding = "UNNECESSARY")
  public BigDecimal price;
}
