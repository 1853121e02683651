package io.deployless.bundle.pack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where the user's installers look for packages. uv reads none of pip's settings by itself. */
final class IndexSettings {
  /** The uv variables that stand for each of pip's settings; the first is the one to set. */
  private static final Map<String, List<String>> IN_UV =
      new TreeMap<>(
          Map.of(
              "index-url", List.of("UV_INDEX_URL", "UV_DEFAULT_INDEX"),
              "extra-index-url", List.of("UV_EXTRA_INDEX_URL", "UV_INDEX"),
              "find-links", List.of("UV_FIND_LINKS"),
              "constraint", List.of("UV_CONSTRAINT"),
              "trusted-host", List.of("UV_INSECURE_HOST"),
              "cert", List.of("SSL_CERT_FILE"),
              "client-cert", List.of("SSL_CLIENT_CERT"),
              "proxy", List.of("HTTPS_PROXY", "https_proxy", "ALL_PROXY")));

  private static final List<String> CHOOSE_PACKAGES =
      List.of("index-url", "extra-index-url", "find-links", "constraint");
  private static final Pattern SETTING = Pattern.compile("([\\w-]++)\\s*+[=:]\\s*+(.*)");
  private static final Pattern UV_INDEX =
      Pattern.compile("(?m)^\\s*+(?:\\[\\[(?:tool\\.uv\\.)?index]]|index(?:-url)?\\s*+=)");

  private final Host host;
  private final Path root;
  private final Map<String, String> pip = new HashMap<>();

  IndexSettings(Host host, Path root) throws IOException {
    this.host = host;
    this.root = root;
    Map<String, Map<String, String>> sections = new HashMap<>();
    for (Path file : pipFiles()) {
      readSections(textOf(file), sections);
    }
    pip.putAll(sections.getOrDefault("[global]", Map.of()));
    pip.putAll(sections.getOrDefault("[install]", Map.of()));
    host.variables()
        .forEach(
            (name, value) -> {
              if (name.startsWith("PIP_") && !value.isBlank()) {
                pip.put(normal(name.substring("PIP_".length())), value);
              }
            });
  }

  /** Whether pip is told to use no index. */
  boolean noIndex() {
    return List.of("1", "true", "yes", "on").contains(normal(pip.getOrDefault("no-index", "")));
  }

  /** Variables that give uv those of pip's settings for which it has none of its own. */
  Map<String, String> forUv() throws IOException {
    boolean ownIndex = UV_INDEX.matcher(uvFiles() + textOf(root.resolve("pyproject.toml"))).find();
    Map<String, String> variables = new HashMap<>();
    IN_UV.forEach(
        (setting, names) -> {
          String value = uvValue(setting);
          boolean own =
              names.stream().anyMatch(name -> host.variable(name).isPresent())
                  || (ownIndex && setting.endsWith("index-url"));
          if (!value.isEmpty() && !own) {
            variables.put(names.get(0), value);
          }
        });
    return variables;
  }

  /** Every setting that decides which packages are found. It may hold credentials. */
  String describe() throws IOException {
    StringBuilder text = new StringBuilder().append(noIndex()).append(uvFiles());
    for (String setting : CHOOSE_PACKAGES) {
      text.append('\n').append(pip.getOrDefault(setting, ""));
      for (String name : requireNonNull(IN_UV.get(setting))) {
        text.append('\n').append(host.variable(name).orElse(""));
      }
    }
    return text.toString();
  }

  private String uvValue(String setting) {
    String value = pip.getOrDefault(setting, "").strip();
    if (!setting.equals("find-links")) {
      return value.replaceAll("\\s*\n\\s*", " ");
    }
    // pip ignores a folder that does not exist, where uv stops.
    return Stream.of(value.split("\\s+"))
        .filter(place -> !place.isEmpty())
        .filter(
            place ->
                place.contains("://")
                    || new File(root.toFile(), place).exists()
                    || new File(place).exists())
        .collect(Collectors.joining(","));
  }

  private String uvFiles() throws IOException {
    return textOf(root.resolve("uv.toml"))
        + textOf(host.folder("UV_CONFIG_FILE", ""))
        + textOf(host.configFolder().resolve("uv/uv.toml"));
  }

  /** pip's configuration files, each overriding those before it. */
  private List<Path> pipFiles() {
    Optional<String> named = host.variable("PIP_CONFIG_FILE");
    if (named.filter(List.of("/dev/null", "nul")::contains).isPresent()) {
      return List.of();
    }
    String name = Host.WINDOWS ? "pip.ini" : "pip.conf";
    List<Path> files = new ArrayList<>();
    if (Host.WINDOWS) {
      host.variable("PROGRAMDATA").ifPresent(folder -> files.add(Path.of(folder, "pip", name)));
    } else {
      Stream.of("/Library/Application Support/pip", "/etc/xdg/pip", "/etc")
          .forEach(folder -> files.add(Path.of(folder, name)));
    }
    if (named.map(Path::of).filter(Files::exists).isEmpty()) {
      files.add(host.home().resolve(Host.WINDOWS ? "pip" : ".pip").resolve(name));
      files.add(host.configFolder().resolve("pip").resolve(name));
      files.add(host.home().resolve("Library/Application Support/pip").resolve(name));
    }
    host.variable("VIRTUAL_ENV").ifPresent(folder -> files.add(Path.of(folder, name)));
    named.map(Path::of).ifPresent(files::add);
    return files;
  }

  private static void readSections(String text, Map<String, Map<String, String>> sections) {
    Map<String, String> section = new HashMap<>();
    String key = "";
    int keyIndent = Integer.MAX_VALUE;
    for (String line : text.lines().toList()) {
      String content = line.strip();
      int indent = line.length() - line.stripLeading().length();
      Matcher setting = SETTING.matcher(content);
      if (content.isEmpty() || content.startsWith("#") || content.startsWith(";")) {
        continue;
      }
      if (indent > keyIndent) {
        section.merge(key, "\n" + content, String::concat);
      } else if (content.startsWith("[")) {
        section = sections.computeIfAbsent(content, name -> new HashMap<>());
        keyIndent = Integer.MAX_VALUE;
      } else if (setting.matches()) {
        key = normal(setting.group(1));
        keyIndent = indent;
        section.put(key, setting.group(2));
      }
    }
  }

  private static String normal(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static String textOf(Path file) throws IOException {
    return Files.isRegularFile(file) && Files.isReadable(file)
        ? new String(Files.readAllBytes(file), UTF_8).replace("\uFEFF", "") + "\n"
        : "";
  }
}
