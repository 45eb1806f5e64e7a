package crossdock.camel.records;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.InputContext;
import crossdock.camel.body.Records;
import crossdock.camel.body.Workspace;
import crossdock.database.TableLoad;
import crossdock.format.Option;
import crossdock.record.DataException;
import crossdock.record.RecordSource;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** {@code records:load}: applies the records to a table once, and leaves them in the body. */
final class Load implements Action {
  static final Option<String> DATABASE =
      Option.text("database", "The name of a database in the settings.").required();
  private static final Option<String> SCHEMA =
      Option.text("schema", "The schema that gives the key, and the columns of a new table.");

  static final List<Option<?>> OPTIONS =
      Stream.concat(Stream.of(DATABASE, SCHEMA), TableLoad.OPTIONS.stream()).toList();

  private final String name;
  private final DataSource database;
  private final TableLoad table;

  Load(Given given, Resources resources) {
    String schema = given.find(SCHEMA);
    name = given.get(DATABASE);
    database = resources.databases().named(name);
    table =
        TableLoad.of(
            given.texts(TableLoad.OPTIONS), schema == null ? null : resources.schema(schema));
  }

  @Override
  public void process(Exchange exchange) throws IOException {
    Object body = exchange.getMessage().getBody();
    RecordSource records = Bodies.records(body);
    Optional<InputContext> inputContext = InputContext.of(exchange);
    String delivery = inputContext.isPresent() ? key(inputContext.get(), exchange) : null;
    try {
      long count = load(inputContext.map(its -> its.guard(records)).orElse(records), delivery);
      if (body instanceof Records) {
        exchange.getMessage().setBody(new Records(records, count));
      } else {
        Bodies.written(exchange, count);
      }
    } catch (DataException e) {
      throw e.inInput(Workspace.of(exchange).job(exchange).inputName());
    }
  }

  private String key(InputContext inputContext, Exchange exchange) throws IOException {
    return inputContext.sendKey(exchange, "table " + name + " " + table.table());
  }

  /** A delivery that was made before a crash is still read, for the counts and the rejects. */
  private long load(RecordSource records, @Nullable String delivery) throws IOException {
    TableLoad.Result result = table.load(database, records, delivery);
    return result.replayed() ? records.forEach(record -> {}) : result.records();
  }

  @Override
  public Flow follow(Flow before) {
    return before.requireRecords("load");
  }
}
