package crossdock.camel.records;

import static java.util.Objects.requireNonNullElse;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Records;
import crossdock.convert.Explanation;
import crossdock.convert.Job;
import crossdock.convert.StepCounts;
import crossdock.convert.StepHistory;
import crossdock.convert.StepKind;
import crossdock.convert.TypeField;
import crossdock.format.ByteSource;
import crossdock.objects.JavaValues;
import crossdock.objects.RecordMap;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.CamelContextAware;
import org.apache.camel.Exchange;
import org.apache.camel.dataformat.bindy.BindyAbstractDataFormat;
import org.apache.camel.spi.DataFormat;
import org.apache.camel.spi.DataFormatName;
import org.apache.camel.support.service.ServiceHelper;
import org.jspecify.annotations.Nullable;

/** A Camel data format that the routes declare as a bean. It holds all of its input in memory. */
record BeanFormat(String name, DataFormat bean) {
  /** The extension of what it writes, if its kind tells. */
  Optional<String> extension() {
    String kind = bean instanceof DataFormatName named ? named.getDataFormatName() : "";
    return Optional.ofNullable(
        Map.of("jackson", "json", "jacksonXml", "xml", "bindyCsv", "csv").get(kind));
  }

  /** The objects in an input, as the bean makes them. */
  Object read(Exchange exchange, ByteSource bytes, Job job) {
    StepHistory.Entry entry = job.trail().add(StepKind.READ, name);
    try (InputStream in = bytes.open()) {
      Object objects = requireNonNullElse(started(exchange).unmarshal(exchange, in), List.of());
      entry.complete(StepCounts.all(Bodies.records(objects).forEach(record -> {})));
      return objects;
    } catch (Exception e) {
      throw fault("read", e, job);
    }
  }

  /**
   * Writes a body, and returns the number of records. Users' own objects reach the bean as they
   * are.
   */
  long write(Exchange exchange, @Nullable Object body, OutputStream out, Job job)
      throws IOException {
    StepHistory.Entry entry = job.trail().add(StepKind.WRITE, name);
    List<Object> items = new ArrayList<>();
    if (body instanceof Records read && read.areObjects()) {
      read.forEach(items::add);
    } else {
      TypeField.lower(Bodies.records(body)).forEach(record -> items.add(item(record)));
    }
    boolean asItIs = !(body instanceof Records || bean instanceof BindyAbstractDataFormat);
    try {
      started(exchange).marshal(exchange, asItIs ? body : items, out);
    } catch (Exception e) {
      throw fault("write", e, job);
    }
    entry.complete(StepCounts.all(items.size()));
    return items.size();
  }

  private Object item(DataRecord record) {
    return bean instanceof BindyAbstractDataFormat bindy
        ? JavaValues.toObject(record, bindy.getClassType())
        : new RecordMap(record);
  }

  private DataFormat started(Exchange exchange) {
    CamelContextAware.trySetCamelContext(bean, exchange.getContext());
    ServiceHelper.startService(bean);
    return bean;
  }

  private DataException fault(String verb, Exception cause, Job job) {
    return new DataException(name + " cannot " + verb + " it: " + Explanation.of(cause), cause)
        .inInput(job.inputName());
  }
}
