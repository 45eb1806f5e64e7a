package crossdock.format.html;

import com.google.auto.service.AutoService;
import crossdock.format.Declaration;
import crossdock.format.Format;
import crossdock.format.Likeness;
import crossdock.format.Option;
import crossdock.format.ReadableFormat;
import crossdock.format.Reading;
import crossdock.format.Sample;
import crossdock.format.Types;
import crossdock.format.WritableFormat;
import crossdock.format.Writing;
import crossdock.format.table.Nesting;
import crossdock.format.text.TextInput;
import crossdock.record.Kind;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** A table in a web page. */
@AutoService(Format.class)
public final class HtmlFormat implements ReadableFormat, WritableFormat {
  static final Option<String> TABLE =
      Option.of(
          "table",
          "a CSS selector, or a number from 1",
          text -> TableChoice.check(text),
          "The table to read, or an element around it. If not given, the one with most cells.");
  static final Option<Boolean> HEADER =
      Option.flag("header", "Whether the first row names the columns. Detected if not given.");
  static final Option<String> TITLE = Option.text("title", "The page's title.").orElse("Records");

  private static final Declaration DECLARATION =
      new Declaration(
          "html",
          "A table in a web page",
          List.of("html", "htm", "xhtml"),
          List.of("text/html", "application/xhtml+xml"),
          Set.of(Kind.TEXT),
          Set.of(Declaration.Trait.TEXT));

  private static final Pattern PAGE =
      Pattern.compile(
          "(?is)\\s*+(?:<\\?xml[^>]*+>\\s*+)?(?:<!--.{0,2000}?-->\\s*+){0,5}"
              + "<(?:!doctype\\s++html|html)[\\s>]");
  private static final Pattern PIECE =
      Pattern.compile("(?i)\\s*+<(?:head|body|meta|style|div|h[1-6]|p|table)[\\s>]");
  private static final Pattern CELL = Pattern.compile("(?i)<tr(?:\\s[^>]*+)?>\\s*+<t[dh][\\s>]");

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public List<Option<?>> readOptions() {
    return List.of(
        TABLE, HEADER, HiddenParts.KEEP, TextInput.CHARSET, Types.OPTION, Nesting.UNFLATTEN);
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of(TITLE);
  }

  @Override
  public Likeness recognise(Sample sample) {
    String text = sample.text();
    if (PAGE.matcher(text).lookingAt()) {
      return Likeness.CERTAIN;
    }
    if (PIECE.matcher(text).lookingAt() && CELL.matcher(text).find()) {
      return Likeness.LIKELY;
    }
    return text.isBlank() || text.contains("<") ? Likeness.POSSIBLE : Likeness.NONE;
  }

  @Override
  public RecordSource read(Reading reading) throws IOException {
    return Nesting.ifAsked(Types.ifAsked(HtmlReader.source(reading), reading), reading);
  }

  @Override
  public RecordWriter write(Writing writing) throws IOException {
    return new HtmlWriter(writing);
  }
}
