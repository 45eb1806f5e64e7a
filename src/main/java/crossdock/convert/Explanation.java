package crossdock.convert;

import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Says what went wrong in one line for users, whatever was thrown. */
public final class Explanation {
  private Explanation() {}

  /** The fault and its causes, outermost first. */
  public static List<Throwable> chain(Throwable fault) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable each = fault; each != null && !chain.contains(each); each = each.getCause()) {
      chain.add(each);
    }
    return chain;
  }

  /** The first of the fault and its causes that is of a class. */
  public static <T> Optional<T> find(Throwable fault, Class<T> type) {
    return chain(fault).stream().filter(type::isInstance).map(type::cast).findFirst();
  }

  /** Crossdock's own message if there is one among the causes, and else the innermost cause's. */
  public static String of(Throwable fault) {
    return String.join("; ", lines(fault));
  }

  /** As {@link #of}, with a line for each of several faults that were found together. */
  public static List<String> lines(Throwable fault) {
    List<Throwable> chain = chain(fault);
    Throwable telling =
        chain.stream()
            .filter(each -> each instanceof DataException || each instanceof UsageException)
            .findFirst()
            .orElse(chain.get(chain.size() - 1));
    Stream<String> lines = Stream.of(message(telling));
    if (telling instanceof DataException data) {
      lines = data.faults().stream().map(DataException::describe);
    } else if (telling instanceof UsageException usage) {
      lines = usage.mistakes().stream().map(UsageException::describe);
    }
    return lines.map(Messages::oneLine).toList();
  }

  private static String message(Throwable fault) {
    String message = fault.getMessage();
    if (fault instanceof NoSuchFileException) {
      return message + ": no such file or folder";
    }
    if (fault instanceof AccessDeniedException) {
      return message + ": permission denied";
    }
    if (fault instanceof FileAlreadyExistsException) {
      return message + ": a file of that name is in the way";
    }
    if (fault instanceof OutOfMemoryError) {
      return "out of memory (give Java more with JAVA_OPTS=-Xmx1g)";
    }
    return message == null || message.isBlank() ? fault.getClass().getSimpleName() : message;
  }
}
