package io.deployless.bundle.pack;

import io.deployless.bundle.Folders;
import io.deployless.bundle.OutputLock;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The folder in which users find the zips, and the template that points at them. */
public final class PackageFolder {
  private static final String TEMPLATE = "template.yaml";

  /** The names of the zips that were put here, so that no other file is ever removed. */
  private static final String LIST = ".zips";

  private final Path folder;

  private PackageFolder(Path folder) {
    this.folder = folder;
  }

  /** The package folder within a build folder. */
  public static PackageFolder of(Path target) {
    return new PackageFolder(target.toAbsolutePath().resolve("package"));
  }

  /** The path of a function's or a layer's zip from the template. */
  public static String zipName(String logicalId) {
    return logicalId + ".zip";
  }

  public Path template() {
    return folder.resolve(TEMPLATE);
  }

  /** Where the folder has a function's or a layer's zip. */
  public Path zip(String logicalId) {
    return folder.resolve(zipName(logicalId));
  }

  /** Makes the folder hold these zips and a template, leaving alone what it has already. */
  public void write(Packaged zips, String template) {
    Map<Path, Path> sources = new LinkedHashMap<>();
    zips.archives().forEach((id, archive) -> sources.put(zip(id), archive.path()));
    if (Folders.exists(folder) && !Folders.isFolder(folder)) {
      throw new DeploylessException(
          Code.E40,
          Span.ofFile("target/package"),
          "target/package is a link or a file, where packaging needs a folder",
          "remove it");
    }
    try {
      OutputLock lock = OutputLock.acquire(Folders.realPath(folder).resolve(".lock"));
      try (lock) {
        replace(sources, template);
      }
    } catch (IOException e) {
      throw Folders.failure("The zips cannot be written", "target/package", e);
    }
  }

  /** What changed is copied aside first, so that a full disk leaves the earlier package whole. */
  private void replace(Map<Path, Path> sources, String template) throws IOException {
    Path work = folder.resolve(".work");
    Folders.delete(work);
    Files.createDirectory(work);
    try {
      Path list = folder.resolve(LIST);
      List<String> earlier = Files.isRegularFile(list) ? Files.readAllLines(list) : List.of();
      List<String> names = sources.keySet().stream().map(PackageFolder::name).toList();
      Map<Path, Path> wanted = new LinkedHashMap<>(sources);
      wanted.put(template(), Files.writeString(work.resolve("new-template"), template));
      wanted.put(list, Files.write(work.resolve("new-list"), names));
      List<Path> changed = new ArrayList<>();
      for (Map.Entry<Path, Path> file : wanted.entrySet()) {
        Path place = file.getKey();
        if (!Files.isRegularFile(place) || Files.mismatch(place, file.getValue()) >= 0) {
          Files.copy(file.getValue(), work.resolve(name(place)));
          changed.add(place);
        }
      }
      for (Path file : Folders.list(folder)) {
        if (earlier.contains(name(file)) && !sources.containsKey(file)) {
          Files.delete(file);
        }
      }
      for (Path place : changed) {
        Files.move(work.resolve(name(place)), place, StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      Folders.delete(work);
    }
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }
}
