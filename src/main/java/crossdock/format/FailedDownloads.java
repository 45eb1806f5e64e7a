package crossdock.format;

import crossdock.record.DataException;
import crossdock.record.Messages;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Knows what a failed download leaves under the name of the file that was wanted. */
public final class FailedDownloads {
  private static final int LONGEST_MESSAGE = 2000;
  private static final Pattern PAGE =
      Pattern.compile(
          "(?is)\\s*+(?:<\\?xml[^>]*+>\\s*+)?(?:<!--.{0,2000}?-->\\s*+){0,5}"
              + "<(?:!doctype\\s++html|html|head|body|h1|title)[\\s>]");
  private static final Pattern WEB_ARCHIVE =
      Pattern.compile("(?i)(?:[\\w-]++:[^\n]*+\n){0,8}Content-Type:\\s*+multipart/related");
  private static final Pattern TITLE = Pattern.compile("(?i)<(?:title|h1)>([^<]{1,200})<");
  private static final Pattern STATUS =
      Pattern.compile(
          "(?i)\\s*+(?:HTTP/[\\d.]++ |error:? )?(?:[45]\\d\\d:? (?:- )?)?(?:(?:page |file )?not found"
              + "|forbidden|unauthorized|access denied|bad request|bad gateway|too many requests"
              + "|internal server error|service unavailable|gateway time-?out)\\.?\\s*+");
  private static final Pattern ERROR_OBJECT =
      Pattern.compile(
          "(?is)\\s*+(?:\\{[^\\[{]*?\"(?:errors?|error_?(?:message|code)|fault|message|detail)\"\\s*+:"
              + "(?!\\s*+(?:null|false|\"\"))|(?:<\\?xml[^>]*+>\\s*+)?<(?:error|fault)[\\s>])");

  private FailedDownloads() {}

  /**
   * The refusal for text that is a web page or a server's complaint, rather than the data that its
   * name promises.
   *
   * @param whole whether the input ends with this text
   */
  public static Optional<DataException> of(String text, boolean whole) {
    if (WEB_ARCHIVE.matcher(text).lookingAt()) {
      return Optional.of(
          new DataException("this is an MHTML web archive, which is not read here")
              .advise("open it in a spreadsheet, and save it as .xlsx"));
    }
    String what = null;
    if (PAGE.matcher(text).lookingAt()) {
      Matcher title = TITLE.matcher(text);
      what =
          "an HTML page"
              + (title.find() ? " titled " + Messages.quote(title.group(1).strip()) : "");
    } else if (text.startsWith("version https://git-lfs.")) {
      what = "a Git LFS pointer";
    } else if (whole && text.length() < LONGEST_MESSAGE && isComplaint(text.strip())) {
      what = "an error message, " + Messages.quote(text.strip());
    }
    return Optional.ofNullable(what)
        .map(
            found ->
                new DataException("this is " + found + ", not the data that was expected")
                    .advise("fetch it again, or name its real format with --from"));
  }

  private static boolean isComplaint(String text) {
    boolean severalObjects = text.contains("}\n{") || text.contains("}\r\n{");
    return STATUS.matcher(text).matches()
        || (ERROR_OBJECT.matcher(text).lookingAt() && !severalObjects);
  }
}
