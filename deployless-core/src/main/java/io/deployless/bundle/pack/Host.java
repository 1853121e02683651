package io.deployless.bundle.pack;

import java.io.File;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The machine that builds: its variables, its usual folders and the programs on its path. */
record Host(Map<String, String> variables) {
  private static final String SYSTEM = System.getProperty("os.name");
  static final boolean WINDOWS = SYSTEM.startsWith("Windows");
  static final boolean MAC = SYSTEM.startsWith("Mac");

  /** This process's variables, with others laid over them. */
  static Host with(Map<String, String> overrides) {
    Map<String, String> variables =
        WINDOWS ? new TreeMap<>(String.CASE_INSENSITIVE_ORDER) : new TreeMap<>();
    variables.putAll(System.getenv());
    variables.putAll(overrides);
    return new Host(Collections.unmodifiableMap(variables));
  }

  /** A variable's value, unless it is empty. */
  Optional<String> variable(String name) {
    return Optional.ofNullable(variables.get(name)).filter(value -> !value.isBlank());
  }

  Path home() {
    return Path.of(
        variable(WINDOWS ? "USERPROFILE" : "HOME").orElse(System.getProperty("user.home")));
  }

  /** The folder that a variable names, or else one below the home folder. */
  Path folder(String variable, String belowHome) {
    return variable(variable).map(Path::of).orElseGet(() -> home().resolve(belowHome));
  }

  Path cacheFolder() {
    return WINDOWS
        ? folder("LOCALAPPDATA", "AppData/Local")
        : folder("XDG_CACHE_HOME", MAC ? "Library/Caches" : ".cache");
  }

  Path configFolder() {
    return WINDOWS ? folder("APPDATA", "AppData/Roaming") : folder("XDG_CONFIG_HOME", ".config");
  }

  /** Every program of this name on the path, in its order. */
  List<Path> programs(String name) {
    return Stream.of(variable("PATH").orElse("").split(File.pathSeparator))
        .map(folder -> new File(folder.replace("\"", ""), WINDOWS ? name + ".exe" : name))
        .filter(program -> program.isAbsolute() && program.isFile() && program.canExecute())
        .map(File::toPath)
        .toList();
  }
}
