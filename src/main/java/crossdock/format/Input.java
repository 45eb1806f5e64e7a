package crossdock.format;

/**
 * Bytes to read, with what their sender said of them.
 *
 * @param name what errors call the input; its extension hints at the format
 * @param contentType a {@code Content-Type} with its parameters, or empty
 */
public record Input(String name, String contentType, ByteSource bytes) {}
