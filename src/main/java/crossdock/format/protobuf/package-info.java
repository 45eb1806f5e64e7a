/**
 * Protocol Buffers, by a definition that is read at run time: a .proto file, a descriptor set, or
 * the records' own schema. Wire parses .proto text, and Google's library links and encodes.
 */
@NullMarked
package crossdock.format.protobuf;

import org.jspecify.annotations.NullMarked;
