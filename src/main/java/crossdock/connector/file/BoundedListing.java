package crossdock.connector.file;

import java.io.File;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.camel.Exchange;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.component.file.GenericFileEndpoint;

/**
 * The files of one poll, of which only so many are kept however many the folder has. The rest wait
 * for the next poll. Where the endpoint sorts, all are looked at and the first in its order are
 * kept.
 *
 * @param exchangeOf makes the exchange that {@code sortBy} compares
 * @param release tells Camel that the files of these exchanges are not taken after all
 */
record BoundedListing(
    GenericFileEndpoint<File> endpoint,
    List<GenericFile<File>> files,
    Function<GenericFile<File>, Exchange> exchangeOf,
    Consumer<Deque<Exchange>> release) {
  /** Each takes about 2 KB while it waits for its turn. */
  private static final int MOST_FILES = 2_000;

  /** Whether the listing should go on. Call it between files. */
  boolean hasRoom() {
    int asked = endpoint.getMaxMessagesPerPoll();
    if (asked > 0 && endpoint.isEagerMaxMessagesPerPoll() && !endpoint.isPreSort()) {
      return files.size() < asked;
    }
    if (!endpoint.isPreSort() && endpoint.getSorter() == null && endpoint.getSortBy() == null) {
      return files.size() < limit();
    }
    if (files.size() >= 2L * limit()) {
      keepFirst();
    }
    return true;
  }

  /** Call when the listing has ended. */
  void finish() {
    if (endpoint.isPreSort() || files.size() > limit()) {
      keepFirst();
    }
  }

  /** Call if the listing has failed, so that its files are listed again. */
  void abandon() {
    releaseFrom(0);
  }

  private int limit() {
    return Math.max(MOST_FILES, endpoint.getMaxMessagesPerPoll());
  }

  private void keepFirst() {
    if (endpoint.isPreSort()) {
      files.sort(preSortOrder(endpoint.getPreSort()));
    }
    if (files.size() <= limit()) {
      return;
    }
    if (endpoint.getSorter() != null) {
      files.sort(endpoint.getSorter());
    }
    if (endpoint.getSortBy() != null) {
      Map<GenericFile<File>, Exchange> exchanges = new HashMap<>();
      files.sort(
          Comparator.comparing(
              file -> exchanges.computeIfAbsent(file, exchangeOf), endpoint.getSortBy()));
    }
    releaseFrom(limit());
  }

  private void releaseFrom(int index) {
    List<GenericFile<File>> dropped = files.subList(index, files.size());
    release.accept(
        dropped.stream().map(exchangeOf).collect(Collectors.toCollection(ArrayDeque::new)));
    dropped.clear();
  }

  private Comparator<GenericFile<File>> preSortOrder(String option) {
    Comparator<GenericFile<File>> order =
        switch (option.replaceFirst("^-", "")) {
          case "modified" -> Comparator.comparingLong(GenericFile::getLastModified);
          case "size" -> Comparator.comparingLong(GenericFile::getFileLength);
          default -> Comparator.comparing(GenericFile::getAbsoluteFilePath);
        };
    return option.startsWith("-") ? order.reversed() : order;
  }
}
