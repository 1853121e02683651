package io.deployless;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.model.Project;
import io.deployless.testing.FlaskIdioms;
import io.deployless.testing.LiveUrlMap;
import io.deployless.testing.SameApp;
import io.deployless.testing.TestProject;
import io.deployless.testing.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Builds each idiom as one function and, where it names features, as several. */
class FlaskIdiomsTest {
  private static final Map<String, Built> BUILT = new TreeMap<>();

  private record Built(Path root, LiveUrlMap live, Trial trial) {}

  @BeforeAll
  static void buildAndSend(@TempDir Path temporary) throws IOException {
    List<Path> sources = FlaskIdioms.unpack(temporary.resolve("sources"));
    List<LiveUrlMap> live = LiveUrlMap.of(sources);
    for (int i = 0; i < sources.size(); i++) {
      String name = sources.get(i).getFileName().toString();
      build(
          new TestProject(temporary.resolve(name))
              .copy(sources.get(i))
              .write("deployless.yaml", "name: idiom\npaths: {features: none}\n"),
          live.get(i));
      if (Files.exists(sources.get(i).resolve("deployless.yaml"))) {
        build(
            new TestProject(temporary.resolve(name + "-split")).copy(sources.get(i)), live.get(i));
      }
    }
    SameApp.run(BUILT.values().stream().map(Built::trial).toArray(Trial[]::new));
  }

  private static void build(TestProject project, LiveUrlMap live) {
    Project built = Deployless.at(project.root()).build(BuildRequest.defaults()).project();
    BUILT.put(
        project.root().getFileName().toString(),
        new Built(project.root(), live, new Trial(built).behindStage().send(live.requests())));
  }

  static Set<String> idioms() {
    return BUILT.keySet();
  }

  @ParameterizedTest
  @MethodSource("idioms")
  void routesJsonIsTheLiveUrlMap(String idiom) {
    Built built = BUILT.get(idiom);

    assertThat(LiveUrlMap.builtRules(built.root()))
        .containsExactlyInAnyOrderElementsOf(built.live().rules());
  }

  @ParameterizedTest
  @MethodSource("idioms")
  void bundlesAnswerAsTheWholeAppDoes(String idiom) {
    Trial trial = BUILT.get(idiom).trial();

    assertThat(trial.differences()).isEmpty();
    assertThat(trial.exchanges()).anyMatch(exchange -> exchange.split().status() == 200);
    assertThat(trial.exchanges().stream().map(Trial.Exchange::function).distinct().count() > 1)
        .isEqualTo(idiom.endsWith("-split"));
  }

  @Test
  void anotherFeaturesCheckAndErrorPagesApplyWithoutItsViews() {
    Built built = BUILT.get("hooks-split");
    Trial.Exchange blocked = built.trial().exchange("/blog/drafts");

    assertThat(blocked.function()).isEqualTo("BlogFunction");
    assertThat(blocked.split().status()).isEqualTo(302);
    assertThat(built.trial().exchange("/blog/gone").split().text()).startsWith("own 404");
    assertThat(built.trial().exchange("PATCH /blog/new").split().text()).startsWith("own 405");
    assertThat(built.root().resolve("target/dist/ShopFunction/site_app/blog/views.py"))
        .doesNotExist();
  }

  @Test
  void ourListingIsTheExtensionsAndNeedsNoOtherFeaturesCode(@TempDir Path folder) {
    Built original = BUILT.get("discovery-split");
    TestProject project = new TestProject(folder).copy(original.root());
    project.write("deployless.yaml", project.read("deployless.yaml") + "api: {discovery: true}\n");
    for (String file : List.of("wsgi.py", "staff.py")) {
      String ours =
          project
              .read(file)
              .replace("flask_url_discovery import private", "deployless import private");
      project.write(file, ours.replaceAll("(?m)^.*(url_discovery|discover_urls).*$", ""));
    }
    Trial trial =
        new Trial(Deployless.at(folder).build(BuildRequest.defaults()).project())
            .send("/config/routes/");

    SameApp.run(trial);

    Trial.Exchange listing = trial.exchange("/config/routes/");
    assertThat(withSortedMethods(listing.split().text()))
        .isEqualTo(withSortedMethods(original.trial().exchange("/config/routes/").whole().text()))
        .contains("shop.index", "notes.all")
        .doesNotContain("margins", "staff");
    assertThat(
            Stream.of("shop.py", "staff.py", "notes.py")
                .filter(
                    file ->
                        Files.exists(
                            folder.resolve("target/dist/" + listing.function() + "/" + file))))
        .hasSizeLessThan(2);
  }

  /** The extension lists the members of a set. */
  private static String withSortedMethods(String listing) {
    return Pattern.compile("(?<=\"methods\":\\[)[^\\]]*")
        .matcher(listing)
        .replaceAll(
            names -> String.join(",", new TreeSet<>(List.of(names.group().split(",", -1)))));
  }
}
