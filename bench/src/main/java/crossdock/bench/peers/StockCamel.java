package crossdock.bench.peers;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.dataformat.xml.XmlMapper;
import java.nio.file.Path;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.jackson.JacksonDataFormat;
import org.apache.camel.component.jacksonxml.JacksonXMLDataFormat;
import org.apache.camel.dataformat.bindy.csv.BindyCsvDataFormat;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.spi.DataFormat;

/** Converts the CSV file IN to OUT, which is XML or else a JSON list: Bindy into Jackson. */
public final class StockCamel {
  private StockCamel() {}

  public static void main(String[] arguments) throws Exception {
    Path in = Path.of(arguments[0]);
    Path out = Path.of(arguments[1]);
    CamelContext camel = new DefaultCamelContext();
    camel.setStreamCaching(false);
    RouteBuilder.addRoutes(
        camel,
        routes ->
            routes
                .from("direct:orders")
                .setProperty(Exchange.CHARSET_NAME, routes.constant("UTF-8"))
                .unmarshal(new BindyCsvDataFormat(Order.class))
                .marshal(out.toString().endsWith(".xml") ? xml() : json())
                .to("file:" + out.getParent() + "?fileName=" + out.getFileName()));
    camel.start();
    camel.createProducerTemplate().sendBody("direct:orders", in.toFile());
    camel.stop();
  }

  private static DataFormat json() {
    ObjectMapper mapper = new ObjectMapper();
    mapper.setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
    return new JacksonDataFormat(mapper, Order.class);
  }

  private static DataFormat xml() {
    XmlMapper mapper = new XmlMapper();
    mapper.setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
    return new JacksonXMLDataFormat(mapper, Order.class);
  }
}
