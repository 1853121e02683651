package io.deployless.bundle.pack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.sun.net.httpserver.HttpServer;
import io.deployless.config.DependencyFixtures;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.model.Requirements;
import io.deployless.progress.ProgressEvent;
import io.deployless.testing.PythonTools;
import io.deployless.testing.TestProject;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the real uv and pip on packages made here. */
class InstallerTest {
  private static final Target ARM = new Target("python3.13", "arm64");
  private static final Target OLD = new Target("python3.10", "x86_64");

  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @ValueSource(strings = {"uv", "pip"})
  @interface WithEachInstaller {}

  @TempDir Path folder;
  private Wheelhouse wheels;
  private final Map<String, String> variables = new HashMap<>();
  private final List<ProgressEvent> events = new CopyOnWriteArrayList<>();

  @BeforeEach
  void start() throws IOException {
    wheels = Wheelhouse.in(folder);
  }

  @WithEachInstaller
  void choosesWheelsAndMarkersForLambdaAndNotForThisMachine(String tool) throws IOException {
    for (String tag :
        List.of(
            "cp313-cp313-manylinux_2_34_aarch64",
            "cp313-cp313-manylinux_2_17_x86_64",
            "cp313-cp313-musllinux_1_2_aarch64",
            "cp310-cp310-manylinux2014_x86_64",
            "cp310-cp310-manylinux_2_28_x86_64")) {
      wheels.wheel(
          "fast",
          "1.0",
          tag,
          "backport; python_version < '3.11'",
          "neon; platform_machine == 'aarch64'",
          "win; sys_platform == 'win32'");
    }
    wheels.wheel("fast", "2.0", "cp313-cp313-manylinux_2_35_aarch64");
    wheels.wheel("fast", "2.0", "cp310-cp310-manylinux_2_28_x86_64");
    wheels.wheel("backport", "1.0", Wheelhouse.PURE);
    wheels.wheel("neon", "1.0", "cp39-abi3-manylinux2014_aarch64");

    Installed arm = installer(tool).forLambda(requirements("fast"), ARM);
    Installed old = installer(tool).forLambda(requirements("fast"), OLD);

    assertThat(versions(arm)).containsExactly("fast 1.0", "neon 1.0");
    assertThat(module(arm, "fast")).contains("cp313-cp313-manylinux_2_34_aarch64");
    assertThat(versions(old)).containsExactly("backport 1.0", "fast 1.0");
    assertThat(module(old, "fast")).contains("cp310-cp310-manylinux2014_x86_64");
  }

  @WithEachInstaller
  void buildsPureSourcesAndTakesAnOlderWheelInPlaceOfNativeOnes(String tool) throws IOException {
    wheels.wheel("top", "1.0", Wheelhouse.PURE);
    wheels.wheel("top", "2.0", Wheelhouse.PURE, "plain");
    wheels.sdist("plain", "1.0", Optional.of(Wheelhouse.PURE));
    wheels.wheel("fast", "1.0", "cp310-cp310-manylinux2014_x86_64");
    wheels.sdist("fast", "2.0", Optional.of(Wheelhouse.LOCAL));

    assertThat(versions(installer(tool).forLambda(requirements("top", "fast"), OLD)))
        .containsExactly("fast 1.0", "plain 1.0", "top 2.0");
  }

  @WithEachInstaller
  void onePackageWithoutWheelsDoesNotStartTheBuildOfOthers(String tool) throws IOException {
    wheels.sdist("plain", "1.0", Optional.of(Wheelhouse.PURE));
    wheels.wheel("fast", "1.0", "cp310-cp310-manylinux2014_x86_64");
    wheels.wheel("fast", "2.0", "cp310-cp310-manylinux_2_28_x86_64");
    wheels.sdist("fast", "2.0", Optional.of(Wheelhouse.LOCAL));

    assertThat(versions(installer(tool).forLambda(requirements("plain", "fast"), OLD)))
        .containsExactly("fast 1.0", "plain 1.0");
    assertThat(events.toString())
        .containsPattern("Building [a-z ]*plain")
        .doesNotContainPattern("Building [a-z ]*fast");
  }

  @WithEachInstaller
  void namesANativePackageWithoutAFittingWheel(String tool) throws IOException {
    wheels.wheel("plain", "1.0", Wheelhouse.PURE);
    wheels.wheel("pg_driver", "1.0", "cp310-cp310-win_amd64");
    wheels.sdist("pg_driver", "1.0", Optional.of(Wheelhouse.LOCAL));

    Diagnostic error = failure(tool, OLD, "plain", "pg-driver");

    assertThat(error.toString())
        .startsWith("requirements.txt:2:1: E57 pg-driver has no wheel for python3.10 on x86_64");
    assertThat(folder.resolve("cache/v1/entries")).doesNotExist();
    assertThat(folder.resolve("cache/v1/work")).isEmptyDirectory();
  }

  @WithEachInstaller
  void namesAnIndirectPackageThatDoesNotBuild(String tool) throws IOException {
    wheels.wheel("top", "1.0", Wheelhouse.PURE, "broken");
    wheels.sdist("broken", "1.0", Optional.empty());

    assertThat(failure(tool, ARM, "top").message())
        .startsWith("broken has no wheel for python3.13 on arm64")
        .contains("no C compiler was found");
  }

  @WithEachInstaller
  void checksHashesAlsoBesideLinesWithoutThem(String tool) throws IOException {
    String hash = Digest.of(Files.newInputStream(wheels.wheel("locked", "1.0", Wheelhouse.PURE)));
    wheels.wheel("loose", "1.0", Wheelhouse.PURE, "locked");

    assertThat(
            versions(
                installer(tool)
                    .forLambda(requirements("locked==1.0 --hash=sha256:" + hash, "loose"), ARM)))
        .containsExactly("locked 1.0", "loose 1.0");
    Diagnostic error = failure(tool, ARM, "loose", "locked==1.0 --hash=sha256:" + "0".repeat(64));
    assertThat(error.message()).contains(hash);
    assertThat(error.span().line()).isEqualTo(2);
  }

  @Test
  void bothInstallersLeaveTheSameFilesWithNoTraceOfThisMachine() throws IOException {
    Wheelhouse.sources(folder.resolve("my lib"), "mine", "1.0", Optional.of(Wheelhouse.PURE));
    wheels.wheel("plain", "1.0", Wheelhouse.PURE);
    Requirements requirements = requirements("plain", "-e \"./my lib\"");

    Installed byUv = installer("uv").forLambda(requirements, ARM);
    variables.put("DEPLOYLESS_CACHE_DIR", folder.resolve("other").toString());
    Installed byPip = installer("pip").forLambda(requirements, ARM);

    SortedMap<String, Path> files = SitePackages.filesBelow(byUv.site());
    assertThat(files).containsKeys("mine/__init__.py", "plain-1.0.dist-info/METADATA");
    assertThat(SitePackages.filesBelow(byPip.site())).containsOnlyKeys(files.keySet());
    files.forEach(
        (path, file) -> {
          assertThat(file).hasSameBinaryContentAs(byPip.site().resolve(path));
          assertThat(file).content().doesNotContain(folder.toString(), "bin/python");
        });
  }

  @Test
  void installsAgainOnlyForARefreshOrAChangedLocalPackage() throws IOException {
    wheels.wheel("plain", "1.0", Wheelhouse.PURE);
    Path library = folder.resolve("lib");
    Wheelhouse.sources(library, "mine", "1.0", Optional.of(Wheelhouse.PURE));
    Requirements requirements = requirements("plain", "./lib");
    Installed first = installer("uv").forLambda(requirements, ARM);

    wheels.wheel("plain", "2.0", Wheelhouse.PURE);
    events.clear();
    assertThat(installer("uv").forLambda(requirements, ARM)).isEqualTo(first);
    assertThat(events).isEmpty();

    Installed renewed = new Installer(tools("uv"), folder, true).forLambda(requirements, ARM);
    assertThat(versions(renewed)).containsExactly("mine 1.0", "plain 2.0");
    assertThat(installer("uv").forLambda(requirements, ARM)).isEqualTo(renewed);
    assertThat(module(first, "plain")).as("what another build may be reading").contains("1.0");

    Wheelhouse.sources(library, "mine", "1.1", Optional.of(Wheelhouse.PURE));
    assertThat(versions(installer("uv").forLambda(requirements, ARM))).contains("mine 1.1");
  }

  @Test
  void refusesALocalPackageWithNativeCode() throws IOException {
    Wheelhouse.sources(folder.resolve("lib"), "mine", "1.0", Optional.of(Wheelhouse.LOCAL));

    assertThat(failure("pip", OLD, "./lib").message()).startsWith("mine has no wheel");
  }

  @WithEachInstaller
  void installsAnEditableRepositoryAsAnOrdinaryPackage(String tool) throws IOException {
    Path repository = folder.resolve("repository");
    Wheelhouse.sources(repository.resolve("sub"), "kept", "1.0", Optional.of(Wheelhouse.PURE));
    for (String command :
        List.of(
            "init",
            "add -f .",
            "-c user.name=t -c user.email=t@example.com -c commit.gpgsign=false commit -m first")) {
      PythonTools.run(repository, Map.of(), List.of(("git " + command).split(" "))).succeeded();
    }

    Installed installed =
        installer(tool)
            .forLambda(
                requirements("-e git+file://" + repository + "#egg=kept&subdirectory=sub"), ARM);

    assertThat(module(installed, "kept")).contains("1.0");
  }

  @Test
  void uvUsesTheIndexInPipsFileAndItsPasswordIsNeverShown() throws IOException {
    Path wheel = wheels.wheel("private", "1.0", Wheelhouse.PURE);
    String login = "Basic " + Base64.getEncoder().encodeToString("me:open-sesame".getBytes(UTF_8));
    HttpServer index = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    index.createContext(
        "/simple/private/",
        exchange -> {
          byte[] body =
              exchange.getRequestURI().getPath().endsWith(".whl")
                  ? Files.readAllBytes(wheel)
                  : "<a href=\"%s\">%1$s</a>".formatted(wheel.getFileName()).getBytes(UTF_8);
          boolean allowed = login.equals(exchange.getRequestHeaders().getFirst("Authorization"));
          boolean head = exchange.getRequestMethod().equals("HEAD");
          exchange.getResponseHeaders().add("Content-Type", "text/html");
          exchange.sendResponseHeaders(allowed ? 200 : 401, head ? -1 : body.length);
          exchange.getResponseBody().write(head ? new byte[0] : body);
          exchange.close();
        });
    index.start();
    try {
      String url = "http://me:%s@127.0.0.1:" + index.getAddress().getPort() + "/simple/";
      Path file = folder.resolve("pip.conf");
      Files.writeString(file, "[global]\nindex_url =\n  " + url.formatted("open-sesame") + "\n");
      Stream.of("PIP_NO_INDEX", "PIP_FIND_LINKS", "PIP_INDEX_URL", "PIP_EXTRA_INDEX_URL")
          .forEach(name -> variables.put(name, ""));
      variables.putAll(Map.of("PIP_CONFIG_FILE", file.toString(), "TOKEN", "open-sesame"));

      assertThat(versions(installer("uv").forLambda(requirements("private"), ARM)))
          .containsExactly("private 1.0");
      Diagnostic error = failure("pip", ARM, "--index-url " + url.formatted("${TOKEN}"), "absent");

      assertThat(error.toString()).startsWith("requirements.txt:2:1: E57").contains("absent");
      assertThat(error + " " + events).contains("127.0.0.1").doesNotContain("open-sesame");
    } finally {
      index.stop(0);
    }
  }

  @WithEachInstaller
  void installsForThisMachine(String tool) throws IOException {
    wheels.sdist("compiled", "1.0", Optional.of(Wheelhouse.LOCAL));
    Python python = tools(tool).python("python3.99");

    Path site = installer(tool).forHost(List.of("compiled"), python);

    List<?> command =
        List.of(python.executable(), "-S", "-c", "import compiled; print(compiled.TAG)");
    assertThat(PythonTools.run(site, Map.of(), command).succeeded()).contains(Wheelhouse.LOCAL);
  }

  @Test
  void saysWhatToInstallOnAMachineWithoutTools() throws IOException {
    variables.putAll(Map.of("PATH", "", "PYENV_ROOT", folder.toString()));

    Diagnostic error = failure("", ARM, "flask");

    assertThat(error.code()).isEqualTo(Code.E56);
    assertThat(error.fix()).contains("install uv");
    assertThatThrownBy(() -> tools("").python("python3.13"))
        .hasMessageContaining("uv python install 3.13");
  }

  @Test
  void aLocalPackageThatHoldsTheProjectIsNotChangedByABuild() throws IOException {
    TestProject outer =
        new TestProject(folder.resolve("outer"))
            .write("setup.py", "")
            .write("api/requirements.txt", "-e ..");
    Path root = outer.root().resolve("api");
    Host host = new Host(Map.of());
    RequirementInputs inputs = new RequirementInputs(DependencyFixtures.read(root), root, host);
    IndexSettings settings = new IndexSettings(host, root);
    String before = inputs.digest(settings).hex();

    outer.write("api/target/template.yaml", "").write("api/env/pyvenv.cfg", "");
    assertThat(inputs.digest(settings).hex()).isEqualTo(before);
    outer.write("library.py", "");
    assertThat(inputs.digest(settings).hex()).isNotEqualTo(before);
  }

  private Toolchain tools(String tool) {
    Map<String, String> all = wheels.environment(tool);
    all.putAll(variables);
    return Toolchain.of(all, events::add);
  }

  private Installer installer(String tool) {
    return new Installer(tools(tool), folder, false);
  }

  private Requirements requirements(String... lines) throws IOException {
    Files.write(folder.resolve("requirements.txt"), List.of(lines));
    return DependencyFixtures.read(folder);
  }

  private Diagnostic failure(String tool, Target target, String... lines) throws IOException {
    Requirements requirements = requirements(lines);
    DeploylessException failure =
        catchThrowableOfType(
            DeploylessException.class, () -> installer(tool).forLambda(requirements, target));
    assertThat(failure).isNotNull();
    return failure.diagnostics().get(0);
  }

  private static List<String> versions(Installed installed) {
    return installed.distributions().stream()
        .map(each -> each.name() + " " + each.version())
        .toList();
  }

  private static String module(Installed installed, String name) throws IOException {
    return Files.readString(installed.site().resolve(name + "/__init__.py"));
  }
}
