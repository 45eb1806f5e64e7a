package crossdock.console;

import crossdock.camel.durable.Replays;
import crossdock.connector.http.Problem;
import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.intake.Intake;
import crossdock.store.Store;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.handler.BodyHandler;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.ExecutorService;

/** The console's pages, and their addresses. */
public final class Console {
  private static final int LARGEST_FORM = 32 * 1024;

  private final PageRenderer pages;
  private final OverviewPages overview;
  private final ReceiptPages receipts;
  private final DeadLetterPages deadLetters;
  private final TryPage trial;
  private final LoginPage login;

  /** The service that a console is of. */
  public record Subject(
      Store store,
      Intake intake,
      Converter converter,
      RouteControl routes,
      Replays replays,
      ServiceCondition condition,
      Path spool) {
    /** A job for work that no receipt accounts for. */
    Job newJob(String inputName) {
      return new Job(inputName, spool);
    }
  }

  /**
   * The HTTP server that a console is on.
   *
   * @param workers runs each upload; one that it refuses is answered with 503
   * @param patience how long an upload may stall
   */
  public record Host(SignIn signIn, ExecutorService workers, Duration patience) {}

  public Console(Subject subject, Host host, Clock clock) {
    pages = new PageRenderer(subject, host.signIn(), clock);
    overview = new OverviewPages(pages, subject, clock);
    receipts = new ReceiptPages(pages, subject);
    deadLetters = new DeadLetterPages(pages, subject);
    trial = new TryPage(pages, subject, host);
    login = new LoginPage(pages, host.signIn());
  }

  public void mount(Router router) {
    get(router, "/", overview::all);
    get(router, "/console", request -> PageRenderer.redirect(request, "/"));
    get(router, "/console/routes/:id", overview::one);
    post(router, "/console/routes/:id/pause", overview::pause);
    post(router, "/console/routes/:id/resume", overview::resume);

    get(router, "/console/receipts", receipts::search);
    get(router, "/console/receipts/:id", receipts::show);
    get(router, "/console/receipts/:id/rejects", receipts::downloadRejects);

    get(router, "/console/dead", deadLetters::list);
    get(router, "/console/dead/:id", deadLetters::show);
    post(router, "/console/dead/download", deadLetters::download);
    post(router, "/console/dead/replay", deadLetters::replay);
    post(router, "/console/dead/drop", deadLetters::drop);

    get(router, "/console/try", trial::show);
    router.post("/console/try").handler(trial::preview);
    router.post("/console/try/download").handler(trial::download);

    get(router, SignIn.PAGE, login::show);
    post(router, SignIn.PAGE, login::signIn);
    post(router, "/console/logout", login::signOut);

    StaticFiles.mount(router);
    get(
        router,
        "/console/*",
        request -> {
          throw new Problem(404, "there is no page at " + request.request().path());
        });
  }

  private void get(Router router, String path, PageRenderer.Action action) {
    router.get(path).blockingHandler(pages.guarded(action), false);
  }

  private void post(Router router, String path, PageRenderer.Action action) {
    router
        .post(path)
        .handler(BodyHandler.create(false).setBodyLimit(LARGEST_FORM))
        .blockingHandler(pages.guarded(action), false)
        .failureHandler(pages::refuseForm);
  }
}
