package io.deployless.discovery.source;

import io.deployless.diagnostic.Span;
import io.deployless.files.FileNames;
import io.deployless.python.eval.ModuleLoader;
import io.deployless.python.syntax.Module;
import io.deployless.python.syntax.SourceTree;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files below the source root, as the deployed code will see them: without hidden files, caches
 * and virtual environments. Paths are relative to the source root.
 */
public final class ProjectFiles implements ModuleLoader {
  private static final Set<String> NEVER = Set.of("__pycache__", "node_modules");
  private static final Set<String> NOT_AT_TOP = Set.of("target", "deployless.py", "deployless");
  private static final long MAX_DATA_FILE = 4 << 20;

  private final Path root;
  private final String sourceRoot;
  private final SourceTree tree;
  private final Set<String> excluded;
  private final Map<String, Map<String, Boolean>> listings = new ConcurrentHashMap<>();

  /** Whether each path in those listings is a folder. */
  private final Map<String, Boolean> kinds = new ConcurrentHashMap<>();

  private final Map<String, List<String>> pythonFiles = new HashMap<>();
  private final Set<String> filesRead = new TreeSet<>();
  private final Set<String> browsed = new HashSet<>();

  /**
   * Opens a project.
   *
   * @param excluded paths, relative to the project's root, that no bundle holds
   */
  public ProjectFiles(Path root, String sourceRoot, Set<String> excluded, SourceTree tree) {
    this.root = root;
    this.sourceRoot = sourceRoot;
    this.excluded = excluded;
    this.tree = tree;
  }

  /** The same project with another source root. */
  public ProjectFiles below(String folder) {
    return folder.equals(sourceRoot) ? this : new ProjectFiles(root, folder, excluded, tree);
  }

  /** A path from the settings, which may start at the project's root or at the source root. */
  public Optional<String> find(String path) {
    return Stream.concat(fromProject(path).stream(), Stream.of(path))
        .filter(found -> isFolder(found) || isFile(found))
        .findFirst();
  }

  public String sourceRoot() {
    return sourceRoot;
  }

  /** A path as diagnostics and the model have it. */
  public String toProject(String path) {
    return SourcePaths.join(sourceRoot, path);
  }

  /** A path of the project, if it lies below the source root. */
  public Optional<String> fromProject(String path) {
    return below(path, sourceRoot);
  }

  /** A path that the evaluated code computed, if it lies below the source root. */
  public Optional<String> fromEvaluated(String path) {
    return path.startsWith("/") ? below(path, ModuleLoader.ROOT) : Optional.of(path);
  }

  /** The file that a span lies in. */
  public String pathOf(Span span) {
    return fromProject(span.file().path()).orElse("");
  }

  @Override
  public Optional<Module> parse(String path) {
    return tree.get(toProject(path));
  }

  /** Starts parsing files on all cores. */
  public void prefetch(Collection<String> paths) {
    tree.prefetch(paths.stream().map(this::toProject).toList());
  }

  @Override
  public boolean isFile(String path) {
    return Objects.equals(isDirectory(path), false);
  }

  public boolean isFolder(String path) {
    return path.isEmpty() || Objects.equals(isDirectory(path), true);
  }

  @Override
  public Optional<List<String>> list(String folder) {
    return isFolder(folder) ? Optional.of(List.copyOf(listing(folder).keySet())) : Optional.empty();
  }

  /** The paths of what a folder holds, sorted. */
  public List<String> children(String folder) {
    return list(folder).orElse(List.of()).stream()
        .map(name -> SourcePaths.join(folder, name))
        .toList();
  }

  @Override
  public Optional<String> read(String path) {
    Optional<String> text = peek(path, StandardCharsets.UTF_8);
    text.ifPresent(found -> filesRead.add(path));
    return text;
  }

  @Override
  public void browsed(String path) {
    browsed.add(path);
  }

  /** Whether start-up code has looked for this file, or into its folder, as pkgutil does. */
  public boolean isBrowsed(String file) {
    return isFile(file) && (browsed.contains(file) || browsed.contains(SourcePaths.parent(file)));
  }

  /** Whether a file's bytes hold an ASCII word: a cheap way to rule it out without parsing it. */
  public boolean mayMention(String path, String word) {
    return mayMention(path, List.of(word));
  }

  /** Whether a file's bytes hold one of some words. UTF-16 puts a zero beside each letter. */
  public boolean mayMention(String path, List<String> words) {
    return peek(path, StandardCharsets.ISO_8859_1)
        .map(text -> text.replace("\0", ""))
        .filter(text -> words.stream().anyMatch(text::contains))
        .isPresent();
  }

  /** The data files that evaluation has read, and that bundles therefore need. */
  public Set<String> filesRead() {
    return filesRead;
  }

  /** The Python files in and below a folder, sorted; or the path itself, if it is one. */
  public List<String> pythonFiles(String path) {
    if (!isFolder(path)) {
      return path.endsWith(".py") && isFile(path) ? List.of(path) : List.of();
    }
    List<String> found = pythonFiles.get(path);
    if (found == null) {
      found = new ArrayList<>();
      for (String child : children(path)) {
        found.addAll(pythonFiles(child));
      }
      pythonFiles.put(path, found);
    }
    return found;
  }

  /** The file of a module, or the folder of a namespace package, as Python would choose. */
  public Optional<String> locate(String module) {
    String path = module.replace('.', '/');
    if (module.isEmpty()) {
      return Optional.empty();
    } else if (isFile(path + "/__init__.py")) {
      return Optional.of(path + "/__init__.py");
    } else if (isFile(path + ".py")) {
      return Optional.of(path + ".py");
    }
    return isFolder(path) && !pythonFiles(path).isEmpty() ? Optional.of(path) : Optional.empty();
  }

  private Optional<String> peek(String path, Charset charset) {
    if (!isFile(path)) {
      return Optional.empty();
    }
    try {
      Path file = FileNames.resolve(root, toProject(path));
      return Files.size(file) > MAX_DATA_FILE
          ? Optional.empty()
          : Optional.of(Files.readString(file, charset));
    } catch (IOException | InvalidPathException unreadable) {
      return Optional.empty();
    }
  }

  private @Nullable Boolean isDirectory(String path) {
    Boolean listed = kinds.get(path);
    if (listed != null || path.isEmpty()) {
      return listed;
    }
    String folder = SourcePaths.parent(path);
    return isFolder(folder) ? listing(folder).get(SourcePaths.name(path)) : null;
  }

  /** Names come from listings alone, so that case counts on every system, as it does in Lambda. */
  private Map<String, Boolean> listing(String folder) {
    Map<String, Boolean> known = listings.get(folder);
    if (known != null) {
      return known;
    }
    Map<String, Boolean> entries = new TreeMap<>();
    try (DirectoryStream<Path> stream =
        Files.newDirectoryStream(FileNames.resolve(root, toProject(folder)))) {
      for (Path entry : stream) {
        String name = FileNames.of(entry);
        if (name.startsWith(".")
            || NEVER.contains(name)
            || (folder.isEmpty() && NOT_AT_TOP.contains(name))
            || excluded.contains(toProject(SourcePaths.join(folder, name)))) {
          continue;
        }
        boolean isFolder = Files.isDirectory(entry);
        if (isFolder ? isSourceFolder(entry) : Files.isRegularFile(entry)) {
          entries.put(name, isFolder);
        }
      }
    } catch (IOException | DirectoryIteratorException | InvalidPathException unreadable) {
      // The bundle's walk reports what it cannot read.
      entries.clear();
    }
    entries.forEach((name, isFolder) -> kinds.put(SourcePaths.join(folder, name), isFolder));
    listings.put(folder, entries);
    return entries;
  }

  /** Rules out virtual environments, and links that leave the project or lead back up. */
  private boolean isSourceFolder(Path folder) throws IOException {
    if (Files.isSymbolicLink(folder)) {
      Path target = folder.toRealPath();
      if (!target.startsWith(root.toRealPath())) {
        return false;
      }
      for (Path up = folder.getParent(); up != null && up.startsWith(root); up = up.getParent()) {
        if (up.toRealPath().startsWith(target)) {
          return false;
        }
      }
    }
    return !Files.isRegularFile(folder.resolve("pyvenv.cfg"));
  }

  private static Optional<String> below(String path, String folder) {
    if (!SourcePaths.within(path, folder)) {
      return Optional.empty();
    }
    int skipped = folder.isEmpty() ? 0 : Math.min(path.length(), folder.length() + 1);
    return Optional.of(path.substring(skipped));
  }
}
