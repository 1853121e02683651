package io.deployless.bundle.pack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.deployless.Deployless;
import io.deployless.PackageRequest;
import io.deployless.PackageResult;
import io.deployless.bundle.Bundle;
import io.deployless.bundle.Bundles;
import io.deployless.bundle.Folders;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.DiagnosticRenderer;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.gateway.Gateway;
import io.deployless.model.Project;
import io.deployless.progress.ProgressEvent;
import io.deployless.testing.PythonTools;
import io.deployless.testing.Sam;
import io.deployless.testing.TestProject;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Packages whole projects, for the version of Python that runs the tests. */
class PackageTest {
  private static final String NOTES = "app/features/notes/";
  private static final String EVENT =
      """
      {"httpMethod": "GET", "resource": "/notes", "path": "/notes", "requestContext": {"stage": "dev"}}""";

  @TempDir static Path shared;
  private static Wheelhouse wheels;
  private static String runtime;

  @TempDir Path folder;
  private TestProject project;
  private Map<String, String> variables;
  private final List<ProgressEvent> events = new CopyOnWriteArrayList<>();

  @BeforeAll
  static void makeWheels() throws IOException {
    wheels = Wheelhouse.in(shared).withFlask();
    wheels.wheel("fast", "1.0", "cp39-abi3-manylinux2014_x86_64");
    wheels.wheel("fast", "1.0", "cp39-abi3-manylinux2014_aarch64");
    wheels.wheel(
        "small", "1.0", Wheelhouse.PURE, Map.of("small.py", "", "small_py2.py", "print 1"));
    wheels.wheel("large", "1.0", Wheelhouse.PURE, Map.of("large.py", "x = f(1)\n".repeat(30_000)));
    List<?> ask =
        List.of(
            PythonTools.python(), "-c", "import sys; print('python3.%s' % sys.version_info[1])");
    runtime = PythonTools.run(shared, Map.of(), ask).succeeded().strip();
  }

  @BeforeEach
  void start() throws IOException {
    project = project("shop");
    variables = wheels.environment("uv");
    variables.put("RUNTIME", runtime);
  }

  @Test
  void theZipsAnswerUnderTheRealRuntimeClientFromBytecodeAlone() throws Exception {
    project.write("requirements.txt", "flask");
    variables.put("ARCHITECTURE", Wheelhouse.LOCAL.endsWith("aarch64") ? "arm64" : "x86_64");
    PackageResult result = pack(project);
    LambdaSandbox sandbox =
        LambdaSandbox.unpack(
            folder.resolve("lambda"),
            result.functions().get("NotesFunction"),
            result.layers().values());
    for (Map.Entry<String, Path> file : SitePackages.filesBelow(sandbox.folder()).entrySet()) {
      if (file.getKey().endsWith(".py") && !file.getKey().startsWith("var/runtime")) {
        Files.delete(file.getValue());
        Files.writeString(file.getValue(), "raise SystemError('compiled at the cold start')");
      }
    }

    JsonNode response = sandbox.invoke(EVENT);

    assertThat(response.path("statusCode").asInt()).as("%s", response).isEqualTo(200);
    JsonNode body = new ObjectMapper().readTree(response.get("body").asText());
    assertThat(body.get("native").asText())
        .startsWith(sandbox.folder().toRealPath() + "/opt/python/")
        .endsWith(".so");
    assertThat(body.get("flask").asText()).as("from dist-info").startsWith("3.");
    assertThat(body.get("script").asText()).isEqualTo("started\n");
    assertThat(events).noneMatch(ProgressEvent.Reported.class::isInstance);
  }

  @Test
  void eachDistinctSetAndArchitectureIsOneLayerOfTheTemplate() throws IOException {
    variables.put("DEPLOYLESS_CACHE_DIR", folder.resolve("cache").toString());
    project.write("requirements.txt", "fast");
    feature("extra", "").write("app/features/extra/requirements.txt", "small");
    feature("arm", "architectures=['arm64']");
    String arn = "'arn:aws:lambda:us-east-1:123456789012:layer:own%s:1'";
    feature(
        "full",
        IntStream.range(0, 5)
            .mapToObj(arn::formatted)
            .collect(Collectors.joining(",", "layers=[", "]")));

    PackageResult result = pack(project);

    assertThat(statuses("Installing")).hasSize(3);
    assertThat(
            text(result.layers().get("DependenciesArm64Layer"), "python/fast-1.0.dist-info/WHEEL"))
        .contains("aarch64");
    assertThat(text(result.layers().get("DependenciesLayer"), "python/fast-1.0.dist-info/WHEEL"))
        .contains("x86_64");
    assertThat(names(result.layers().get("ExtraDependenciesLayer")))
        .contains("python/small.py", "python/small_py2.py", "python/fast/__init__.py");
    assertThat(names(result.functions().get("FullFunction"))).contains("fast/__init__.py");
    assertThat(names(result.functions().get("NotesFunction")))
        .doesNotContain("fast/__init__.py", "requirements.txt");

    // The translator wants uploaded code, so the zips' names stand as keys.
    String template = Files.readString(result.template());
    Matcher uris = Pattern.compile("(?<=Uri: )\\w+\\.zip").matcher(template);
    assertThat(uris.results().map(found -> result.template().resolveSibling(found.group())))
        .hasSize(8)
        .allMatch(Files::isRegularFile);
    JsonNode resources =
        Sam.expand(
                Files.writeString(
                    folder.resolve("uploaded.yaml"), uris.replaceAll("s3://bucket/$0")))
            .get("Resources");
    Map.of(
            "Notes",
            "DependenciesLayer",
            "Users",
            "DependenciesLayer",
            "Arm",
            "DependenciesArm64Layer",
            "Extra",
            "ExtraDependenciesLayer")
        .forEach(
            (function, layer) -> {
              String id =
                  resources.at("/" + function + "Function/Properties/Layers/0/Ref").asText();
              assertThat(resources.at("/" + id + "/Properties/Content/S3Key").asText())
                  .isEqualTo(layer + ".zip");
            });
    assertThat(resources.at("/FullFunction/Properties/Layers")).hasSize(5);
  }

  @Test
  void afterAnEditOnlyThatFeatureIsZippedAndTheResultEqualsACleanBuild() throws IOException {
    feature("gone", "");
    Path users = pack(project).functions().get("UsersFunction");
    FileTime old = FileTime.from(Instant.parse("2001-01-01T00:00:00Z"));
    Files.setLastModifiedTime(users, old);
    events.clear();

    project.write(
        NOTES + "routes.py", project.read(NOTES + "routes.py").replace("\"script\"", "\"SCRIPT\""));
    pack(project);

    assertThat(statuses("Installing", "Zipping")).containsExactly("Zipping NotesFunction");
    assertThat(Files.getLastModifiedTime(users)).isEqualTo(old);

    Folders.delete(project.root().resolve("app/features/gone"));
    project.write("target/package/mine.zip", "");
    Map<String, String> incremental = digests(pack(project));
    assertThat(incremental.remove("mine.zip")).isNotNull();
    Folders.delete(project.root().resolve("target"));
    variables.put("DEPLOYLESS_CACHE_DIR", folder.resolve("empty").toString());
    assertThat(digests(pack(project))).isEqualTo(incremental).doesNotContainKey("GoneFunction.zip");
  }

  @Test
  void aFreshCheckoutNeedsNoToolOnceTheCacheIsWarm() throws IOException {
    Map<String, String> first = digests(pack(project));
    variables.putAll(Map.of("PATH", "", "PYENV_ROOT", folder.toString()));
    events.clear();

    assertThat(digests(pack(project("second")))).isEqualTo(first);
    assertThat(statuses("Installing", "Zipping")).isEmpty();
  }

  @Test
  void zipsAreTheSameBytesWhateverTheFolderModesDatesLineEndsZoneAndInstaller() throws IOException {
    PackageResult first = pack(project);
    TestProject other = project("my other shop");
    for (Map.Entry<String, Path> file : SitePackages.filesBelow(other.root()).entrySet()) {
      other.write(file.getKey(), other.read(file.getKey()).replace("\n", "\r\n"));
      Files.setPosixFilePermissions(file.getValue(), PosixFilePermissions.fromString("rwx------"));
      Files.setLastModifiedTime(file.getValue(), FileTime.fromMillis(0));
    }
    variables.putAll(
        Map.of(
            "DEPLOYLESS_CACHE_DIR",
            folder.resolve("empty").toString(),
            "DEPLOYLESS_INSTALLER",
            "pip"));
    TimeZone zone = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Kiritimati"));
    try {
      assertThat(digests(pack(other))).isEqualTo(digests(first));
    } finally {
      TimeZone.setDefault(zone);
    }

    Path zip = first.functions().get("NotesFunction");
    assertThat(names(zip)).isSorted().noneMatch(name -> name.contains("\\"));
    for (ZipArchiveEntry entry : LambdaSandbox.entries(zip)) {
      assertThat(entry.getUnixMode())
          .isEqualTo(entry.getName().endsWith(".sh") ? 0100755 : 0100644);
      assertThat(Instant.ofEpochMilli(entry.getTime()).toString()).startsWith("1980-0");
    }
  }

  @Test
  void withoutTheRuntimesPythonItSaysHowToGetItAndPackagesWithoutBytecode() throws IOException {
    Path bin = Files.createDirectory(folder.resolve("bin"));
    Files.writeString(
        bin.resolve("python3"), "#!/bin/sh\nexec '" + PythonTools.python() + "' \"$@\"\n");
    Files.setPosixFilePermissions(
        bin.resolve("python3"), PosixFilePermissions.fromString("rwx------"));
    String other = runtime.equals("python3.14") ? "3.13" : "3.14";
    variables.putAll(
        Map.of(
            "PATH",
            bin.toString(),
            "PYENV_ROOT",
            bin.toString(),
            "RUNTIME",
            "python" + other,
            "DEPLOYLESS_INSTALLER",
            ""));

    PackageResult result = pack(project);

    assertThat(names(result.layers().get("DependenciesLayer")))
        .contains("python/small.py")
        .noneMatch(name -> name.endsWith(".pyc"));
    assertThat(events)
        .filteredOn(ProgressEvent.Reported.class::isInstance)
        .singleElement()
        .satisfies(
            event ->
                assertThat(DiagnosticRenderer.render(((ProgressEvent.Reported) event).diagnostic()))
                    .contains("deployless.yaml:2:12: W12", "uv python install " + other));
  }

  @Test
  void aFunctionPastTheSizeLimitIsRefusedBeforeAnythingIsZipped() throws IOException {
    project
        .write("requirements.txt", "small\nlarge")
        .write(NOTES + ".venv/pyvenv.cfg", "")
        .write(NOTES + ".venv/huge", "x".repeat(10_000));
    try (RandomAccessFile sparse =
        new RandomAccessFile(project.root().resolve(NOTES + "model.bin").toFile(), "rw")) {
      sparse.setLength(262_000_000);
    }
    Project compiled = deployless(project).compile().project();

    assertThatThrownBy(() -> pack(compiled, SizeLimit.LAMBDA, new Diagnostics()))
        .hasMessageContaining(
            "E58 NotesFunction takes 250.2 MB unzipped, and Lambda allows 250.0 MB")
        .hasMessageContaining(
            "the largest parts are app/features/notes/model.bin (249.9 MB), large 1.0 (264 KB)")
        .hasMessageNotContainingAny("UsersFunction", "huge");
    assertThat(statuses("Zipping")).isEmpty();
  }

  @Test
  void bytecodeIsLeftOutWhereItAloneWouldPassTheLimit() {
    Project compiled = deployless(project.write("requirements.txt", "large")).compile().project();
    Diagnostics diagnostics = new Diagnostics();

    Packaged zips = pack(compiled, new SizeLimit(600_000), diagnostics);

    assertThat(zips.layers().get(0).zip().unzippedSize()).isBetween(270_000L, 272_000L);
    assertThat(diagnostics.all()).extracting(Diagnostic::code).containsExactly(Code.W12);
  }

  @Test
  void buildsThatRunAtOnceInstallOnceAndADamagedCacheIsMended() throws Exception {
    Path cache = folder.resolve("cache");
    variables.put("DEPLOYLESS_CACHE_DIR", cache.toString());
    ExecutorService pool = Executors.newFixedThreadPool(3);
    List<Future<PackageResult>> results =
        pool.invokeAll(Collections.nCopies(3, () -> pack(project)));
    pool.shutdown();
    Map<String, String> expected = digests(results.get(0).get());
    for (Future<PackageResult> result : results) {
      assertThat(digests(result.get())).isEqualTo(expected);
    }
    assertThat(statuses("Installing")).hasSize(1);

    for (Map.Entry<String, Path> file : SitePackages.filesBelow(cache).entrySet()) {
      if (file.getKey().matches(".*(archive.zip|packages.txt)")) {
        Files.writeString(file.getValue(), "");
      }
    }
    assertThat(digests(pack(project))).isEqualTo(expected);
  }

  @Test
  void aFileThatIsSavedWhileItIsZippedDoesNotReachTheCache() throws IOException {
    String data = NOTES + "data.txt";
    Files.setLastModifiedTime(
        project.write(data, "first").root().resolve(data), FileTime.fromMillis(0));
    Deployless editing =
        deployless(project)
            .withProgress(
                event -> {
                  if (event.toString().contains("Zipping")) {
                    project.write(data, "other");
                  }
                });

    assertThatThrownBy(() -> editing.pack(PackageRequest.defaults()))
        .hasMessageContaining(data + " changed while");

    assertThat(text(pack(project.write(data, "first")).functions().get("NotesFunction"), data))
        .isEqualTo("first");
  }

  @Test
  void aFailedPackageLeavesTheEarlierOneWhole() throws IOException {
    PackageResult result = pack(project);
    Map<String, String> before = digests(result);

    assertThatThrownBy(() -> pack(project.write("requirements.txt", "small\nabsent")))
        .hasMessageContaining("requirements.txt:2:1: E57");

    assertThat(digests(result)).isEqualTo(before);
  }

  private TestProject project(String name) throws IOException {
    return new TestProject(folder.resolve(name))
        .unpack(Files.readString(PythonTools.resource("pack/shop.txt")));
  }

  private TestProject feature(String name, String options) {
    String routes = project.read("app/features/users/routes.py").replace("users", name);
    return project.write(
        "app/features/" + name + "/routes.py",
        routes.replace("configure()", "configure(" + options + ")"));
  }

  private Deployless deployless(TestProject which) {
    return Deployless.at(which.root()).withEnvironment(variables).withProgress(events::add);
  }

  private PackageResult pack(TestProject which) {
    return deployless(which).pack(PackageRequest.defaults());
  }

  private Packaged pack(Project compiled, SizeLimit limit, Diagnostics diagnostics) {
    List<Bundle> bundles =
        Bundles.plan(compiled, Gateway.compile(compiled, diagnostics), diagnostics);
    return new Packager(Toolchain.of(variables, events::add), false, limit)
        .pack(compiled, bundles, diagnostics);
  }

  private List<String> statuses(String... starts) {
    return events.stream()
        .flatMap(
            event ->
                event instanceof ProgressEvent.Status status
                    ? Stream.of(status.message())
                    : Stream.empty())
        .filter(message -> Stream.of(starts).anyMatch(message::startsWith))
        .toList();
  }

  private static Map<String, String> digests(PackageResult result) throws IOException {
    Map<String, String> digests = new TreeMap<>();
    for (Map.Entry<String, Path> file :
        SitePackages.filesBelow(result.template().getParent()).entrySet()) {
      digests.put(file.getKey(), Digest.of(Files.newInputStream(file.getValue())));
    }
    return digests;
  }

  private static List<String> names(Path zip) throws IOException {
    return LambdaSandbox.entries(zip).stream().map(ZipArchiveEntry::getName).toList();
  }

  private String text(Path zip, String entry) throws IOException {
    Path into = Files.createTempDirectory(folder, "zip");
    LambdaSandbox.unzip(zip, into);
    return Files.readString(into.resolve(entry));
  }
}
