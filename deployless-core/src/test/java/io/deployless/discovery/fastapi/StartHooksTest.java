package io.deployless.discovery.fastapi;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.Deployless;
import io.deployless.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which lifespans and start-up handlers are taken to add routes. */
class StartHooksTest {
  private static final String START =
      """
      import metrics, sentry_sdk
      from fastapi import FastAPI
      def connect(app): app.state.cache.get("key")
      def mount(target): target.mount("/more", FastAPI())
      async def hook(given=None):
          %s
      app = FastAPI(%s)
      app.get("/")(connect)
      %s
      """;

  @TempDir Path root;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "given.get('/late')(connect) | lifespan=hook | pass | 6",
        "mount(given) | lifespan=hook | pass | 4",
        "metrics.expose(app=given) | '' | app.router.lifespan_context = hook | 6",
        "app.router.add_api_route('/late', connect) | on_startup=[hook] | pass | 6",
        "metrics.expose(app) | '' | app.add_event_handler('startup', hook) | 6",
        "metrics.expose(app) | '' | app.on_event('shutdown')(hook) |",
        "connect(given); hasattr(given, 'state'); await hook(given) | lifespan=hook | pass |",
        "sentry_sdk.set_extra('app', given); metrics.get('/') | lifespan=hook | pass |"
      })
  void warnsAtTheCallThatMayAddThem(String body, String option, String after, Integer line) {
    new TestProject(root)
        .write("deployless.yaml", "name: shop\n")
        .write("requirements.txt", "fastapi\n")
        .write("main.py", START.formatted(body, option, after));

    assertThat(Deployless.at(root).compile().warnings())
        .map(warning -> warning.code() + " " + warning.span().line())
        .isEqualTo(line == null ? List.of() : List.of("W02 " + line));
  }
}
