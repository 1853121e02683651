package io.deployless.bundle;

import io.deployless.files.FileNames;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A project's build folder, and the template that may lie outside it.
 *
 * <p>A build prepares what changed beside the previous output and then renames it into place. It
 * never overwrites or deletes what it cannot tell to be its own. Failures are {@link
 * DeploylessException}s.
 */
public final class BuildOutput {
  static final String TARGET = "target";

  private final Path root;
  private final Path target;
  private final Path template;
  private final Path state;
  private final Path work;

  /** The functions whose folders a build wrote, and those whose folders it removed. */
  public record Changes(List<String> written, List<String> removed) {}

  private BuildOutput(Path root, Optional<Path> output) {
    this.root = root.toAbsolutePath().normalize();
    this.target = this.root.resolve(TARGET);
    this.template =
        output.map(path -> this.root.resolve(path).normalize()).orElse(defaultTemplate(target));
    this.state = target.resolve(".deployless");
    this.work = state.resolve("work");
  }

  /** The output of the project in a folder; {@code output} is relative to that folder. */
  public static BuildOutput of(Path root, Optional<Path> output) {
    return new BuildOutput(root, output);
  }

  public Path target() {
    return target;
  }

  public Path template() {
    return template;
  }

  /** The folder of one function's bundle. */
  public Path folder(String function) {
    return dist().resolve(function);
  }

  /** The path from the template's folder to a function's bundle, with forward slashes. */
  public String codeUri(String function) {
    try {
      Path from = Folders.realPath(Objects.requireNonNullElse(template.getParent(), template));
      Path to =
          (template.startsWith(target)
                  ? Folders.realPath(target)
                  : root.toRealPath().resolve(TARGET))
              .resolve("dist")
              .resolve(function);
      Path path = Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to;
      return path.toString().replace('\\', '/');
    } catch (IOException e) {
      throw Folders.failure("The template's folder cannot be read", shown(template), e);
    }
  }

  /** Refuses, as {@link #write} would, an output that would harm the user's files. */
  public void check(List<Bundle> bundles) {
    try {
      new OutputPaths(root, target).check(template, bundles);
    } catch (IOException e) {
      throw Folders.failure("The build folder cannot be read", TARGET, e);
    }
  }

  /**
   * Makes the output hold exactly this build.
   *
   * @param files more text files, by name in the build folder
   */
  public Changes write(List<Bundle> bundles, String templateText, Map<String, String> files) {
    return locked(
        () -> {
          check(bundles);
          Changeover changeover = new Changeover(work.resolve("old"));
          Changes changes = stageBundles(bundles, changeover);
          Map<Path, String> texts = inTarget(files);
          texts.put(template, TemplateFile.marked(templateText));
          WrittenFiles written = WrittenFiles.read(root, state);
          for (Path earlier : written.present()) {
            if (earlier.startsWith(target) && !texts.containsKey(earlier)) {
              changeover.remove(earlier);
            }
          }
          commit(texts, written, changeover);
          return changes;
        });
  }

  /** Writes one text file into the build folder, and leaves the rest as it is. */
  public Path writeFile(String name, String text) {
    return locked(
        () -> {
          commit(
              inTarget(Map.of(name, text)),
              WrittenFiles.read(root, state),
              new Changeover(work.resolve("old")));
          return target.resolve(name);
        });
  }

  /** Removes what builds and packaging wrote, and returns those files and folders. */
  public List<Path> clean() {
    List<Path> removed = new ArrayList<>();
    try {
      if (Files.isDirectory(target)) {
        new OutputPaths(root, target).checkTarget();
        cleanTarget(removed);
      }
      if (TemplateFile.isOurs(template)) {
        Files.delete(template);
        removed.add(template);
      }
      Folders.deleteIfEmpty(target);
    } catch (IOException e) {
      throw Folders.failure("The build's output cannot be removed", TARGET, e);
    }
    return removed;
  }

  private void cleanTarget(List<Path> removed) throws IOException {
    try (OutputLock lock = lock()) {
      WrittenFiles written = WrittenFiles.read(root, state);
      removed.addAll(Folders.list(dist()).stream().filter(BundleFolders::isOurs).toList());
      removed.addAll(written.present());
      Path packaged = target.resolve("package");
      if (Folders.isFolder(packaged) && Files.exists(defaultTemplate(packaged))) {
        removed.add(packaged);
      }
      // Moved aside first, so that an interrupted clean leaves no half of a bundle behind.
      Folders.delete(work);
      Changeover changeover = new Changeover(work);
      removed.forEach(changeover::remove);
      changeover.apply();
      Folders.delete(work);
      Folders.deleteIfEmpty(dist());
      written.discard();
      lock.discard();
    }
    Folders.deleteIfEmpty(state);
  }

  private Changes stageBundles(List<Bundle> bundles, Changeover changeover) throws IOException {
    Set<String> wanted = bundles.stream().map(Bundle::function).collect(Collectors.toSet());
    List<String> removed = new ArrayList<>();
    for (Path folder : Folders.list(dist())) {
      if (!wanted.contains(FileNames.of(folder)) && BundleFolders.isOurs(folder)) {
        changeover.remove(folder);
        removed.add(FileNames.of(folder));
      }
    }
    BundleFolders folders = new BundleFolders(Files.createDirectory(work.resolve("new")), bundles);
    List<List<BundleFolders.Change>> prepared =
        Parallel.map(bundles, bundle -> folders.prepare(folder(bundle.function()), bundle));
    List<String> written = new ArrayList<>();
    for (int i = 0; i < bundles.size(); i++) {
      for (BundleFolders.Change change : prepared.get(i)) {
        changeover.remove(change.place());
        change.staged().ifPresent(staged -> changeover.add(change.place(), staged));
      }
      if (!prepared.get(i).isEmpty()) {
        written.add(bundles.get(i).function());
      }
    }
    return new Changes(written, removed);
  }

  private void commit(Map<Path, String> texts, WrittenFiles written, Changeover changeover)
      throws IOException {
    int number = 0;
    for (Map.Entry<Path, String> text : texts.entrySet()) {
      Path file = text.getKey();
      byte[] bytes = text.getValue().getBytes(StandardCharsets.UTF_8);
      if (Folders.isFolder(file)) {
        throw new FileAlreadyExistsException(file.toString());
      }
      if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
          || !Arrays.equals(Files.readAllBytes(file), bytes)) {
        changeover.remove(file);
        changeover.add(file, Files.write(work.resolve("file" + number++), bytes));
      }
    }
    written.add(texts.keySet(), work);
    changeover.apply();
  }

  private interface Work<T> {
    T run() throws IOException;
  }

  private <T> T locked(Work<T> action) {
    try {
      new OutputPaths(root, target).checkTarget();
      OutputLock lock = lock();
      try (lock) {
        Folders.delete(work);
        Files.createDirectory(work);
        try {
          return action.run();
        } finally {
          Folders.delete(work);
        }
      }
    } catch (IOException e) {
      throw Folders.failure("The build's output cannot be written", TARGET, e);
    }
  }

  private OutputLock lock() throws IOException {
    return OutputLock.acquire(Folders.realPath(state).resolve("lock"));
  }

  private Map<Path, String> inTarget(Map<String, String> files) {
    Map<Path, String> texts = new LinkedHashMap<>();
    new TreeMap<>(files).forEach((name, text) -> texts.put(target.resolve(name), text));
    return texts;
  }

  private Path dist() {
    return target.resolve("dist");
  }

  private String shown(Path file) {
    return OutputPaths.shown(root, file);
  }

  private static Path defaultTemplate(Path folder) {
    return folder.resolve("template.yaml");
  }
}
