package crossdock.format;

/**
 * A way to spell records as bytes. A format implements {@link ReadableFormat}, {@link
 * WritableFormat} or both, and is registered as a service under this interface. Every format is
 * made at every start, so it must load its libraries only when it reads or writes.
 */
public interface Format {
  Declaration declaration();

  default String name() {
    return declaration().name();
  }
}
