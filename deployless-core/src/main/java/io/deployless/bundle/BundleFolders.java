package io.deployless.bundle;

import io.deployless.files.FileNames;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Compares and writes the bundles of one build, from any number of threads.
 *
 * <p>A file that several bundles hold is copied once and then hard-linked, so it is also compared
 * once. Nothing is linked to a source. Contents are compared, never times, so no edit goes unseen.
 */
final class BundleFolders {
  private static final int CHUNK = 64 * 1024;

  private final Path staging;
  private final AtomicInteger stagedCount = new AtomicInteger();
  private final Class<? extends BasicFileAttributes> attributeType;
  private final IdentityHashMap<Bundle.Entry, Slot> slots = new IdentityHashMap<>();

  /** What is known of one entry's copies on disk. */
  private static final class Slot {
    final Map<Object, Boolean> equalByFileKey = new ConcurrentHashMap<>(2);
    volatile Optional<Path> copy = Optional.empty();
  }

  /** A file or folder that is to be replaced by a staged one, or else removed. */
  record Change(Path place, Optional<Path> staged) {}

  /** Takes an empty folder on the bundles' file system. */
  BundleFolders(Path staging, List<Bundle> bundles) {
    this.staging = staging;
    this.attributeType = Folders.attributeType(staging);
    for (Bundle bundle : bundles) {
      bundle.entries().values().forEach(entry -> slots.computeIfAbsent(entry, e -> new Slot()));
    }
  }

  /** Whether a folder is a bundle that some build wrote. A killed one may have moved one file. */
  static boolean isOurs(Path folder) {
    return Folders.isFolder(folder)
        && (Files.exists(folder.resolve(RuntimeFiles.FUNCTION_DATA))
            || Files.exists(folder.resolve(RuntimeFiles.PACKAGE + "/start.py")));
  }

  /** Prepares what it takes for a folder to hold exactly this bundle, and changes nothing in it. */
  List<Change> prepare(Path folder, Bundle bundle) throws IOException {
    List<Change> changes = new ArrayList<>();
    prepareFolder(folder, Folders.isFolder(folder), "", bundle.entries(), changes);
    return changes;
  }

  private void prepareFolder(
      Path folder,
      boolean exists,
      String prefix,
      SortedMap<String, Bundle.Entry> entries,
      List<Change> changes)
      throws IOException {
    if (!exists) {
      Path staged = nextStaged();
      write(staged, prefix, entries);
      changes.add(new Change(folder, Optional.of(staged)));
      return;
    }
    Map<String, Path> unwanted = new TreeMap<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      files.forEach(file -> unwanted.put(FileNames.of(file), file));
    }
    int first = changes.size();
    for (String name : namesIn(prefix, entries)) {
      Path place = FileNames.resolve(folder, name);
      BasicFileAttributes found =
          unwanted.remove(name) == null
              ? null
              : Files.readAttributes(place, attributeType, LinkOption.NOFOLLOW_LINKS);
      Bundle.Entry entry = entries.get(prefix + name);
      if (entry == null) {
        String inner = prefix + name + "/";
        // The character after the slash is the first that no path in this folder has there.
        SortedMap<String, Bundle.Entry> inside = entries.subMap(inner, prefix + name + "0");
        prepareFolder(place, found != null && found.isDirectory(), inner, inside, changes);
      } else if (found == null || !isCopy(place, found, entry)) {
        Path staged = nextStaged();
        write(staged, entry);
        changes.add(new Change(place, Optional.of(staged)));
      }
    }
    // Removals go first, for a file system on which an old and a new name are the same.
    changes.addAll(
        first, unwanted.values().stream().map(old -> new Change(old, Optional.empty())).toList());
  }

  private static Set<String> namesIn(String prefix, SortedMap<String, Bundle.Entry> entries) {
    Set<String> names = new LinkedHashSet<>();
    for (String path : entries.keySet()) {
      int slash = path.indexOf('/', prefix.length());
      names.add(path.substring(prefix.length(), slash < 0 ? path.length() : slash));
    }
    return names;
  }

  private Path nextStaged() {
    return staging.resolve(Integer.toString(stagedCount.getAndIncrement()));
  }

  private boolean isCopy(Path file, BasicFileAttributes found, Bundle.Entry entry)
      throws IOException {
    if (!found.isRegularFile()
        || found.size() != entry.size()
        || Folders.isExecutable(found) != isExecutable(entry)) {
      return false;
    }
    Slot slot = slot(entry);
    Object key = found.fileKey() == null ? file : found.fileKey();
    Boolean equal = slot.equalByFileKey.get(key);
    if (equal == null) {
      equal = hasSameBytes(file, entry);
      slot.equalByFileKey.put(key, equal);
      if (equal) {
        slot.copy = Optional.of(file);
      }
    }
    return equal;
  }

  private static boolean hasSameBytes(Path file, Bundle.Entry entry) throws IOException {
    int chunk = (int) Math.min(CHUNK, entry.size() + 1);
    try (InputStream left = Files.newInputStream(file);
        InputStream right = entry.open()) {
      byte[] bytes;
      do {
        bytes = left.readNBytes(chunk);
        if (!Arrays.equals(bytes, right.readNBytes(chunk))) {
          return false;
        }
      } while (bytes.length == chunk);
      return true;
    }
  }

  private void write(Path folder, String prefix, Map<String, Bundle.Entry> entries)
      throws IOException {
    Set<String> made = new HashSet<>();
    Files.createDirectory(folder);
    for (Map.Entry<String, Bundle.Entry> file : entries.entrySet()) {
      String path = file.getKey().substring(prefix.length());
      makeFoldersAbove(folder, path, made);
      write(FileNames.resolve(folder, path), file.getValue());
    }
  }

  private static void makeFoldersAbove(Path top, String path, Set<String> made) throws IOException {
    int slash = path.lastIndexOf('/');
    if (slash > 0) {
      String parent = path.substring(0, slash);
      if (made.add(parent)) {
        makeFoldersAbove(top, parent, made);
        Files.createDirectory(FileNames.resolve(top, parent));
      }
    }
  }

  private void write(Path file, Bundle.Entry entry) throws IOException {
    Slot slot = slot(entry);
    Optional<Path> copy = slot.copy;
    if (copy.isPresent() && link(file, copy.get())) {
      return;
    }
    try (InputStream in = entry.open();
        OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
      in.transferTo(out);
    }
    if (isExecutable(entry)) {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
    }
    slot.copy = Optional.of(file);
  }

  /** Some file systems have no hard links, and all limit their number. */
  private static boolean link(Path file, Path existing) {
    try {
      Files.createLink(file, existing);
      return true;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  private Slot slot(Bundle.Entry entry) {
    return Objects.requireNonNull(slots.get(entry));
  }

  private static boolean isExecutable(Bundle.Entry entry) {
    return entry instanceof Bundle.Source source && source.executable();
  }
}
