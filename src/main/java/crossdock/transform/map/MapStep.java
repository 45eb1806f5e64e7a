package crossdock.transform.map;

import com.google.auto.service.AutoService;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.transform.Operation;
import crossdock.transform.ResourceStep;
import crossdock.transform.Step;
import crossdock.transform.StepResources;
import java.util.List;
import java.util.Map;

/** Reshapes records by a map of the routes folder. */
@AutoService(Step.class)
public final class MapStep implements ResourceStep {
  private static final Option<String> MAP =
      Option.text("map", "The map in the folder maps.").required();

  @Override
  public Description description() {
    return new Description("map", "Gives the records the shape that a map shows.", List.of(MAP));
  }

  @Override
  public Operation prepare(Map<String, String> options, StepResources resources) {
    String name = Options.check("map option", List.of(MAP), options).get(MAP);
    return MapOperation.of(CompiledMap.read(MapFolder.file(resources.maps(), name), resources));
  }
}
