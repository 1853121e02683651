package io.deployless.bundle;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.files.FileNames;
import io.deployless.model.Contents;
import io.deployless.model.Project;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The project's files. Each folder is read at most once, when a bundle first needs it. */
final class SourceTree {
  /** Links can multiply a small tree without looping, so the walk has a bound. */
  private static final int MAX_FILES = 500_000;

  private final Diagnostics diagnostics;
  private final Omissions omissions;
  private final Class<? extends BasicFileAttributes> attributeType;
  private final Path realRoot;
  private final Folder top;
  private int seen;

  private sealed interface Node {}

  private record File(Bundle.Source source) implements Node {}

  private record Omitted() implements Node {}

  /** Something that cannot be bundled. It is reported only if a bundle would have held it. */
  private record Refused(Code ifNeeded, Code otherwise, String problem, String fix)
      implements Node {}

  private record Child(String path, boolean isBuildFile, Node node) {}

  private static final class Folder implements Node {
    final String path;
    final Path real;
    final @Nullable Folder parent;
    @Nullable Map<String, Child> children;

    Folder(String path, Path real, @Nullable Folder parent) {
      this.path = path;
      this.real = real;
      this.parent = parent;
    }

    boolean isOrIsBelow(Path other) {
      return real.startsWith(other) || (parent != null && parent.isOrIsBelow(other));
    }
  }

  SourceTree(Project project, Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    this.omissions = new Omissions(project);
    this.attributeType = Folders.attributeType(project.root());
    try {
      this.realRoot = project.root().toRealPath();
    } catch (IOException e) {
      throw Folders.failure("The project's folder cannot be read", ".", e);
    }
    this.top = new Folder("", realRoot, null);
  }

  /** Passes on each file of a bundle, with its path from the project's root. */
  void collect(Contents contents, BiConsumer<String, Bundle.Source> sink) {
    Set<String> listed = new HashSet<>(contents.exclude());
    listed.addAll(contents.include());
    for (String path : contents.include()) {
      find(path).ifPresent(child -> collect(child, true, listed, sink));
    }
  }

  private void collect(
      Child child, boolean needed, Set<String> listed, BiConsumer<String, Bundle.Source> sink) {
    if (child.node() instanceof File file) {
      sink.accept(child.path(), file.source());
    } else if (child.node() instanceof Folder folder) {
      for (Child inner : children(folder).values()) {
        if (!inner.isBuildFile() && !listed.contains(inner.path())) {
          collect(inner, inner.path().endsWith(".py"), listed, sink);
        }
      }
    } else if (child.node() instanceof Refused refused) {
      diagnostics.report(
          needed ? refused.ifNeeded() : refused.otherwise(),
          Span.ofFile(child.path()),
          child.path() + " cannot go into a bundle: " + refused.problem(),
          refused.fix());
    }
  }

  /** What lies at a path, or the first thing on the way to it that cannot be entered. */
  private Optional<Child> find(String path) {
    Child found = new Child("", false, top);
    for (String name : path.isEmpty() ? new String[0] : path.split("/", -1)) {
      if (!(found.node() instanceof Folder folder)) {
        return found.node() instanceof File ? Optional.empty() : Optional.of(found);
      }
      found = children(folder).get(name);
      if (found == null) {
        return Optional.empty();
      }
    }
    return Optional.of(found);
  }

  private Map<String, Child> children(Folder folder) {
    if (folder.children == null) {
      folder.children = list(folder);
    }
    return folder.children;
  }

  private Map<String, Child> list(Folder folder) {
    Map<String, Child> children = new TreeMap<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder.real)) {
      for (Path file : files) {
        String name = FileNames.of(file);
        String path = folder.path.isEmpty() ? name : folder.path + "/" + name;
        count(path);
        children.put(
            name,
            new Child(path, omissions.isBuildFile(path, name), inspect(folder, file, path, name)));
      }
    } catch (IOException e) {
      diagnostics.report(
          Code.E35,
          Span.ofFile(folder.path),
          "The folder " + folder.path + " cannot be read: " + Folders.reason(e),
          "Make it readable, or list it under paths.exclude");
    }
    return children;
  }

  private void count(String path) {
    if (++seen > MAX_FILES) {
      throw new DeploylessException(
          Code.E36,
          Span.ofFile(path),
          "The bundled folders hold more than the limit of " + MAX_FILES + " files",
          "List the folders that the app does not need under paths.exclude");
    }
  }

  private Node inspect(Folder parent, Path file, String path, String name) {
    if (omissions.byName(path, name)) {
      return new Omitted();
    }
    if (name.indexOf('\uFFFD') >= 0 || name.indexOf('\\') >= 0) {
      return refused("its name is not UTF-8, or holds a backslash", "Rename it");
    }
    try {
      BasicFileAttributes attributes =
          Files.readAttributes(file, attributeType, LinkOption.NOFOLLOW_LINKS);
      return attributes.isSymbolicLink()
          ? follow(parent, file, path)
          : node(parent, file, path, name, attributes);
    } catch (IOException e) {
      return unreadable(Folders.reason(e));
    }
  }

  private Node node(
      Folder parent, Path real, String path, String name, BasicFileAttributes attributes) {
    if (!attributes.isDirectory() && !attributes.isRegularFile()) {
      return refused("it is not a regular file", "Remove it");
    }
    if (omissions.byContent(real, name, attributes.isDirectory())) {
      return new Omitted();
    }
    if (attributes.isDirectory()) {
      return new Folder(path, real, parent);
    }
    if (!Files.isReadable(real)) {
      return unreadable("permission denied");
    }
    return new File(new Bundle.Source(real, attributes.size(), Folders.isExecutable(attributes)));
  }

  private Node follow(Folder parent, Path link, String path) throws IOException {
    if (!Files.exists(link)) {
      return refused("it is a link that loops or leads nowhere", "Mend or remove the link");
    }
    Path real = link.toRealPath();
    if (parent.isOrIsBelow(real)) {
      return refused("it is a link to a folder that contains it", "Remove the link");
    }
    if (!real.startsWith(realRoot)) {
      return refused("it is a link that leaves the project", "Copy what it leads to in its place");
    }
    if (isInOmitted(real)) {
      return refused("it is a link to something that is never bundled", "Remove the link");
    }
    return node(parent, real, path, FileNames.of(real), Files.readAttributes(real, attributeType));
  }

  private boolean isInOmitted(Path real) {
    Path at = realRoot;
    String path = "";
    for (Path part : realRoot.relativize(real)) {
      at = at.resolve(part);
      String name = FileNames.of(at);
      path = path.isEmpty() ? name : path + "/" + name;
      if (omissions.byName(path, name) || omissions.byContent(at, name, Files.isDirectory(at))) {
        return true;
      }
    }
    return false;
  }

  private static Node refused(String problem, String fix) {
    return new Refused(Code.E40, Code.W11, problem, fix + ", or list it under paths.exclude");
  }

  private static Node unreadable(String reason) {
    return new Refused(
        Code.E35, Code.E35, reason, "Make it readable, or list it under paths.exclude");
  }
}
