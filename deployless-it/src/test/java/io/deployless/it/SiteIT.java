package io.deployless.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SiteIT {
  @Test
  void theManualBuildsWithNoBrokenLink(@TempDir Path home) throws Exception {
    Path clone = Sources.cloneInto(home);

    // The module of tests has no pages, and its dependencies are not installed.
    Maven.withBuiltPlugin().run(clone, "site", "-DskipTests", "-pl", "!deployless-it");

    Path site = clone.resolve("target/site");
    List<Path> pages;
    try (Stream<Path> files = Files.walk(site)) {
      pages = files.filter(file -> file.toString().endsWith(".html")).toList();
    }
    assertThat(pages).contains(site.resolve("index.html"), site.resolve("goals/deploy-mojo.html"));
    for (Path page : pages) {
      for (Element link : Jsoup.parse(page).select("[href], [src]")) {
        assertHasTarget(page, URI.create(link.attr(link.hasAttr("href") ? "href" : "src")));
      }
    }
  }

  private static void assertHasTarget(Path page, URI link) throws IOException {
    if (link.isAbsolute()) {
      return;
    }
    Path target = link.getPath().isEmpty() ? page : page.resolveSibling(link.getPath());
    assertThat(target).as("%s in %s", link, page).exists();
    if (link.getFragment() != null) {
      assertThat(Jsoup.parse(target).getElementById(link.getFragment()))
          .as("%s in %s", link, page)
          .isNotNull();
    }
  }
}
