package io.deployless.bundle.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deployless.bundle.Folders;
import io.deployless.testing.PythonTools;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** A folder of small packages that stands in for an index. */
record Wheelhouse(Path folder) {
  static final String PURE = "py3-none-any";

  /** The tag of what a compiler on this machine makes, which says nothing of its glibc. */
  static final String LOCAL =
      "py3-none-linux_" + System.getProperty("os.arch").replace("amd64", "x86_64");

  private static final String PYPROJECT =
      """
      [build-system]
      requires = []
      build-backend = "sdist_backend"
      backend-path = ["."]
      """;

  static Wheelhouse in(Path parent) throws IOException {
    return new Wheelhouse(Files.createDirectories(parent.resolve("wheels")));
  }

  /** Variables with which an installer sees this folder alone, and keeps its caches beside it. */
  Map<String, String> environment(String installer) {
    Map<String, String> variables = new HashMap<>();
    variables.put("PATH", PythonTools.python().getParent() + File.pathSeparator + "/usr/bin:/bin");
    variables.put("DEPLOYLESS_INSTALLER", installer);
    variables.put("DEPLOYLESS_CACHE_DIR", folder.resolveSibling("cache").toString());
    variables.put("UV_CACHE_DIR", folder.resolveSibling("uv-cache").toString());
    variables.put("PIP_CACHE_DIR", folder.resolveSibling("pip-cache").toString());
    variables.put("PIP_CONFIG_FILE", "/dev/null");
    variables.put("PIP_NO_INDEX", "1");
    variables.put("PIP_FIND_LINKS", folder.toString());
    return variables;
  }

  /** Adds a wheel with one module, which knows its version and tag. */
  Path wheel(String name, String version, String tag, String... requires) throws IOException {
    String module = "VERSION = '%s'\nTAG = '%s'\n".formatted(version, tag);
    return wheel(name, version, tag, Map.of(name + "/__init__.py", module), requires);
  }

  Path wheel(String name, String version, String tag, Map<String, String> code, String... requires)
      throws IOException {
    String metadata = name + "-" + version + ".dist-info/";
    Map<String, String> files = new TreeMap<>(code);
    files.put(
        metadata + "METADATA",
        "Metadata-Version: 2.1\nName: %s\nVersion: %s\n".formatted(name, version)
            + Stream.of(requires)
                .map(line -> "Requires-Dist: " + line + "\n")
                .collect(Collectors.joining()));
    files.put(metadata + "WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: " + tag + "\n");
    files.put(metadata + "entry_points.txt", "[console_scripts]\n%s = %1$s:main\n".formatted(name));
    StringBuilder record = new StringBuilder(metadata + "RECORD,,\n");
    files.forEach(
        (path, text) ->
            record.append("%s,sha256=%s,%s\n".formatted(path, hash(text), text.length())));
    files.put(metadata + "RECORD", record.toString());
    Path wheel = folder.resolve(name + "-" + version + "-" + tag + ".whl");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(wheel))) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue().getBytes(UTF_8));
      }
    }
    return wheel;
  }

  /** Adds a source distribution that builds a wheel with a tag, or with none fails to build. */
  void sdist(String name, String version, Optional<String> tag) throws IOException {
    String stem = name + "-" + version;
    Path sources = sources(folder.resolveSibling(stem), name, version, tag);
    try (TarArchiveOutputStream tar =
        new TarArchiveOutputStream(
            new GZIPOutputStream(Files.newOutputStream(folder.resolve(stem + ".tar.gz"))))) {
      for (Map.Entry<String, Path> file : SitePackages.filesBelow(sources).entrySet()) {
        tar.putArchiveEntry(new TarArchiveEntry(file.getValue(), stem + "/" + file.getKey()));
        Files.copy(file.getValue(), tar);
        tar.closeArchiveEntry();
      }
    }
  }

  /** Makes a folder hold the sources of a package, and nothing else. */
  static Path sources(Path folder, String name, String version, Optional<String> tag)
      throws IOException {
    Folders.delete(folder);
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("pyproject.toml"), PYPROJECT);
    Files.copy(
        PythonTools.resource("scripts/sdist_backend.py"), folder.resolve("sdist_backend.py"));
    if (tag.isPresent()) {
      new Wheelhouse(folder).wheel(name, version, tag.get());
    }
    return folder;
  }

  /** Adds Flask and what it needs, among them MarkupSafe with its native module. */
  Wheelhouse withFlask() {
    PythonTools.script(
        "rewheel.py",
        folder,
        folder,
        "flask",
        "werkzeug",
        "jinja2",
        "markupsafe",
        "itsdangerous",
        "click",
        "blinker");
    return this;
  }

  private static String hash(String text) {
    try {
      String hex = Digest.of(new ByteArrayInputStream(text.getBytes(UTF_8)));
      return Base64.getUrlEncoder().withoutPadding().encodeToString(HexFormat.of().parseHex(hex));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
