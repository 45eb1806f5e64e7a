package crossdock.format;

import crossdock.record.Messages;
import crossdock.record.RecordSource;
import crossdock.schema.infer.FieldProfile;
import crossdock.schema.infer.Profile;
import java.io.IOException;

/** Whether the values of a format that holds only text are given types. */
public enum Types {
  TEXT,
  INFER;

  /** A read option of the formats that hold only text. */
  public static final Option<Types> OPTION =
      Option.choice(
              "types",
              Types.class,
              "With infer, a field whose values are all numbers, dates or yes and no gets that type.")
          .orElse("text");

  /** The records, typed if the user asks for it. That takes a pass over all of them. */
  public static RecordSource ifAsked(RecordSource records, Reading reading) throws IOException {
    if (reading.options().get(OPTION) == TEXT) {
      return records;
    }
    Profile profile =
        Profile.of(records, fields -> reading.limits().check(Limits.Limit.FIELDS, fields));
    for (FieldProfile field : profile.fields()) {
      field
          .doubt()
          .map(why -> "kept " + Messages.quote(field.name()) + " as text, since " + why)
          .ifPresent(reading.findings()::remark);
    }
    return profile.typed(records);
  }
}
