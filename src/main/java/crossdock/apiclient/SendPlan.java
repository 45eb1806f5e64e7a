package crossdock.apiclient;

import crossdock.convert.Converter;
import crossdock.convert.Target;
import crossdock.record.DataRecord;
import java.util.Map;
import java.util.Set;

/**
 * How records are sent to an API.
 *
 * @param step what receipts and tests call the step that sends them
 * @param byType the calls for records of some types, whose bodies then do not repeat the type
 * @param batch the most records in a call
 * @param refusals the statuses that blame the records of a call
 */
public record SendPlan(
    Api api,
    String step,
    Request usual,
    Map<String, Request> byType,
    BodyFormat body,
    int batch,
    int parallel,
    Set<Integer> refusals) {

  /** A method and a resource. */
  public record Request(String method, ResourceTemplate resource) {}

  /** How the records of a call are written. */
  public record BodyFormat(Converter converter, Target target, String contentType) {}

  Request requestFor(DataRecord record) {
    String type = record.type();
    return type == null ? usual : byType.getOrDefault(type, usual);
  }

  /** Whether a record's values can make its resource wrong. */
  boolean fillsResources() {
    return usual.resource().hasFields()
        || byType.values().stream().anyMatch(request -> request.resource().hasFields());
  }
}
