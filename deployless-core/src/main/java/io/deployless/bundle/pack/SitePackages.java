package io.deployless.bundle.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deployless.bundle.Folders;
import io.deployless.files.FileNames;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** A folder that an installer has filled. */
record SitePackages(Path folder) {
  private static final String METADATA = ".dist-info";

  /** Notes on who installed a package and from where, which differ from machine to machine. */
  private static final List<String> INSTALLER_NOTES =
      List.of("INSTALLER", "REQUESTED", "direct_url.json", "uv_cache.json", "uv_build.json");

  /** The files below a folder, by their paths from it with forward slashes. */
  static SortedMap<String, Path> filesBelow(Path folder) throws IOException {
    SortedMap<String, Path> files = new TreeMap<>();
    collect(folder, "", files);
    return files;
  }

  private static void collect(Path folder, String prefix, Map<String, Path> files)
      throws IOException {
    for (Path file : Folders.list(folder)) {
      String path = prefix + FileNames.of(file);
      if (Folders.isFolder(file)) {
        collect(file, path + "/", files);
      } else if (Files.isRegularFile(file)) {
        files.put(path, file);
      }
    }
  }

  /**
   * The packages that were built for a platform other than the target.
   *
   * @param fromWheels those that are known to come from a published wheel, whose file name the
   *     installer has checked; the tags inside such a wheel are sometimes wrong
   */
  Set<String> misfits(Target target, Set<String> fromWheels) throws IOException {
    Set<String> misfits = new TreeSet<>();
    for (Path metadata : metadata()) {
      String name = Distribution.normal(nameAndVersion(metadata)[0]);
      String origin = text(metadata.resolve("direct_url.json"));
      boolean published = origin.isEmpty() ? fromWheels.contains(name) : origin.contains(".whl");
      List<String> tags =
          text(metadata.resolve("WHEEL"))
              .lines()
              .filter(line -> line.startsWith("Tag:"))
              .map(line -> line.substring("Tag:".length()).strip())
              .toList();
      if (!published && !tags.isEmpty() && tags.stream().noneMatch(target::fits)) {
        misfits.add(name);
      }
    }
    return misfits;
  }

  /** Removes what depends on this machine or on the installer, and lists what is left. */
  List<Distribution> tidy() throws IOException {
    Files.deleteIfExists(folder.resolve(".lock"));
    for (Map.Entry<String, Path> file : filesBelow(folder).entrySet()) {
      if (file.getKey().contains("__pycache__/") || isLauncher(file.getKey(), file.getValue())) {
        Files.delete(file.getValue());
      }
    }
    for (Path metadata : metadata()) {
      for (String note : INSTALLER_NOTES) {
        Files.deleteIfExists(metadata.resolve(note));
      }
    }
    SortedMap<String, Path> files = filesBelow(folder);
    List<Distribution> distributions = new ArrayList<>();
    for (Path metadata : metadata()) {
      String[] parts = nameAndVersion(metadata);
      long size = tidyRecord(metadata.resolve("RECORD"), files);
      distributions.add(new Distribution(Distribution.normal(parts[0]), parts[1], size));
    }
    return distributions;
  }

  /** A console script starts this machine's Python by its path. Real programs are kept. */
  private static boolean isLauncher(String path, Path file) throws IOException {
    if (!path.startsWith("bin/") && !path.startsWith("Scripts/")) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String head = new String(in.readNBytes(1024), StandardCharsets.ISO_8859_1);
      return path.endsWith(".exe") || (head.startsWith("#!") && head.contains("python"));
    }
  }

  /** Keeps the lines of files that are still there, in order, and returns their total size. */
  private static long tidyRecord(Path record, Map<String, Path> files) throws IOException {
    long size = 0;
    StringBuilder kept = new StringBuilder();
    for (String line : text(record).lines().sorted().toList()) {
      // pip writes the paths of programs as they were in a folder of its own.
      String relative = line.replaceFirst("^(\\.\\./)+", "");
      Path file = files.get(relative.replaceFirst(",[^,]*,[^,]*$", "").replace("\"", ""));
      if (file != null) {
        kept.append(relative).append('\n');
        size += file.equals(record) ? 0 : Files.size(file);
      }
    }
    Files.writeString(record, kept);
    return size;
  }

  private List<Path> metadata() throws IOException {
    return Folders.list(folder).stream()
        .filter(file -> FileNames.of(file).endsWith(METADATA) && Folders.isFolder(file))
        .toList();
  }

  private static String[] nameAndVersion(Path metadata) {
    String name = FileNames.of(metadata).replace(' ', '_');
    String stem = name.substring(0, name.length() - METADATA.length());
    int dash = stem.lastIndexOf('-');
    return dash < 0
        ? new String[] {stem, "0"}
        : new String[] {stem.substring(0, dash), stem.substring(dash + 1)};
  }

  private static String text(Path file) throws IOException {
    return Files.isRegularFile(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
  }
}
