package crossdock.camel.intake;

import org.apache.camel.Exchange;
import org.apache.camel.model.ModelLifecycleStrategySupport;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.WireTapDefinition;
import org.apache.camel.support.SynchronizationAdapter;

/**
 * Keeps an input in hand until the copies that {@code wireTap} made of it are done, since they read
 * its files.
 */
final class WireTapTracker extends ModelLifecycleStrategySupport {
  @Override
  public void onAddRouteDefinition(RouteDefinition route) {
    for (WireTapDefinition<?> tap :
        ProcessorDefinitionHelper.filterTypeInOutputs(
            route.getOutputs(), WireTapDefinition.class)) {
      if (tap.getOnPrepare() == null && tap.getOnPrepareProcessor() == null) {
        tap.onPrepare(WireTapTracker::hold);
      }
    }
  }

  private static void hold(Exchange copy) {
    InputContext.of(copy)
        .map(InputContext::hold)
        .ifPresent(
            release ->
                copy.getExchangeExtension()
                    .addOnCompletion(
                        new SynchronizationAdapter() {
                          @Override
                          public void onDone(Exchange done) {
                            release.run();
                          }
                        }));
  }
}
