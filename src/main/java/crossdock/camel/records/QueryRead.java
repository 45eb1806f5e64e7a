package crossdock.camel.records;

import static java.util.Objects.requireNonNullElse;

import crossdock.camel.body.Workspace;
import crossdock.camel.feed.Polls;
import crossdock.convert.Job;
import crossdock.convert.Stages;
import crossdock.convert.StepHistory;
import crossdock.convert.StepKind;
import crossdock.database.MarkedSql;
import crossdock.feed.MarkRule;
import crossdock.format.Option;
import crossdock.objects.JavaValues;
import crossdock.record.RecordSource;
import crossdock.record.UsageException;
import crossdock.record.Value;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/** {@code records:query}: puts the rows of a query in the body's place. */
final class QueryRead implements Action {
  private static final Option<String> SQL =
      Option.text("sql", "The query, with a question mark for each value.").required();
  private static final Option<List<String>> HEADERS =
      Option.of(
          "headers",
          "names between commas",
          text -> Stream.of(text.split(",", -1)).map(String::strip).toList(),
          "The headers whose values are bound to the question marks, in order.");

  static final List<Option<?>> OPTIONS =
      Stream.of(
              List.<Option<?>>of(Load.DATABASE, SQL, HEADERS, Validate.SCHEMA),
              RejectReturn.OPTIONS,
              MarkRule.OPTIONS)
          .flatMap(List::stream)
          .toList();

  private final String name;
  private final DataSource database;
  private final MarkedSql sql;
  private final @Nullable MarkRule mark;
  private final List<String> headers;
  private final Validate validate;
  private final @Nullable RejectReturn rejects;

  QueryRead(Given given, Resources resources, CamelContext context) {
    name = given.get(Load.DATABASE);
    database = resources.databases().named(name);
    mark = MarkRule.of(given.texts(MarkRule.OPTIONS));
    sql = mark == null ? new MarkedSql(given.get(SQL), List.of()) : MarkedSql.parse(given.get(SQL));
    MarkRule.requireUse(mark, !sql.places().isEmpty(), "the SQL");
    headers = requireNonNullElse(given.find(HEADERS), List.of());
    validate = Validate.of(given, resources);
    rejects = RejectReturn.of(given, resources.converter(), context);
  }

  @Override
  public void process(Exchange exchange) throws IOException {
    Message message = exchange.getMessage();
    Job job = Workspace.of(exchange).job(exchange);
    if (rejects != null) {
      rejects.allow(exchange);
    }
    Optional<RecordSource> rows =
        Polls.rows(
            exchange,
            "query " + name,
            mark,
            from -> sql.with(from, values(message)).records(database, job.scratch()));
    if (rows.isPresent()) {
      StepHistory.Entry step = job.trail().add(StepKind.QUERY, name);
      message.setBody(validate.checked(Stages.adopt(step, rows.get(), job), job));
    }
  }

  private List<Value> values(Message message) {
    return headers.stream().map(header -> value(message, header)).toList();
  }

  private static Value value(Message message, String header) {
    Object value = message.getHeader(header);
    if (value == null) {
      throw new UsageException("the query needs a value for " + header + " (give that header)");
    }
    return JavaValues.toRecord(Map.of("value", value)).value(0);
  }

  @Override
  public Flow follow(Flow before) {
    return before.making("query").checkedBy(validate.schema());
  }
}
