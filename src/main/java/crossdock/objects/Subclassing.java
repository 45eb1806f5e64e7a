package crossdock.objects;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.deser.AbstractDeserializer;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import crossdock.record.DataRecord;
import java.io.IOException;

/** Makes the subclass that a nested record's first field, {@code #type}, names. */
final class Subclassing extends DelegatingDeserializer {
  private final Classes classes;

  private Subclassing(JsonDeserializer<?> declared, Classes classes) {
    super(declared);
    this.classes = classes;
  }

  static SimpleModule module(Classes classes) {
    return new SimpleModule("subclassing")
        .setDeserializerModifier(
            new BeanDeserializerModifier() {
              @Override
              public JsonDeserializer<?> modifyDeserializer(
                  DeserializationConfig config,
                  BeanDescription bean,
                  JsonDeserializer<?> declared) {
                Class<?> type = bean.getBeanClass();
                boolean open =
                    !TypeNames.isBuiltIn(type)
                        && !TypeNames.hasOwnTypeInfo(type)
                        && ValueTokens.isOpen(type);
                return open ? new Subclassing(declared, classes) : declared;
              }
            });
  }

  @Override
  protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> declared) {
    return new Subclassing(declared, classes);
  }

  @Override
  public Object deserialize(JsonParser in, DeserializationContext context) throws IOException {
    if (in.currentToken().isScalarValue()
        && _delegatee instanceof AbstractDeserializer
        && getObjectIdReader() != null) {
      // Only this way in looks up the id of an object whose declared class is abstract.
      return _delegatee.deserializeWithType(in, context, null);
    }
    if (in.hasToken(JsonToken.START_OBJECT) && DataRecord.TYPE_FIELD.equals(in.nextFieldName())) {
      Class<?> chosen = classes.choose(handledType(), in.nextTextValue());
      in.nextToken();
      return context.readValue(in, chosen);
    }
    return _delegatee.deserialize(in, context);
  }
}
