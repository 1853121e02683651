package io.deployless.bundle.pack;

import io.deployless.bundle.Parallel;
import io.deployless.bundle.pack.Packaged.Archive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Zips in the cache. Those that it lacks are made together, so that they share the work. */
final class Archives {
  private static final String ZIP = "archive.zip";
  private static final String FACTS = "archive.txt";

  /** Lists a zip's files, which is needed only to make it. */
  interface Listing {
    List<Content> contents() throws IOException;
  }

  /**
   * A zip that is wanted.
   *
   * @param digest of its files
   */
  record Order(String name, String digest, Listing listing) {}

  private final Toolchain tools;
  private final Cache cache;
  private final Snapshot snapshot;
  private final String version;
  private final Runnable whenPythonIsMissing;

  /** Zips for a version of Python. */
  Archives(Toolchain tools, Snapshot snapshot, String version, Runnable whenPythonIsMissing) {
    this.tools = tools;
    this.cache = tools.cache();
    this.snapshot = snapshot;
    this.version = version;
    this.whenPythonIsMissing = whenPythonIsMissing;
  }

  /**
   * The zips in the order given, with bytecode if the cache has them so or Python is there.
   *
   * @param mount where Lambda unpacks them
   */
  List<Archive> compiled(List<Order> orders, String mount) throws IOException {
    String variant = version + mount;
    List<Order> missing = missing(orders, variant);
    if (!missing.isEmpty()) {
      Optional<Python> python = tools.pythons().exactly(version);
      if (python.isEmpty()) {
        whenPythonIsMissing.run();
        return plain(orders);
      }
      Bytecode bytecode = new Bytecode(python.get(), tools.host());
      cache.withScratch(
          scratch -> {
            List<List<Content>> lists = list(missing);
            Map<Content, Content> compiled = bytecode.compile(flat(lists), mount, scratch);
            make(missing, lists.stream().map(list -> with(list, compiled)).toList(), variant);
          });
    }
    return read(orders, variant);
  }

  /** The zips without bytecode. */
  List<Archive> plain(List<Order> orders) throws IOException {
    List<Order> missing = missing(orders, "");
    make(missing, list(missing), "");
    return read(orders, "");
  }

  private List<List<Content>> list(List<Order> orders) throws IOException {
    if (!orders.isEmpty()) {
      String what = orders.size() > 3 ? orders.size() + " functions" : names(orders);
      tools.progress().status("Zipping " + what);
    }
    return Parallel.map(orders, order -> order.listing().contents());
  }

  private static String names(List<Order> orders) {
    return orders.stream().map(Order::name).collect(Collectors.joining(", "));
  }

  private static List<Content> flat(List<List<Content>> lists) {
    return lists.stream().flatMap(List::stream).distinct().toList();
  }

  private static List<Content> with(List<Content> sources, Map<Content, Content> compiled) {
    return Stream.concat(sources.stream(), sources.stream().map(compiled::get))
        .filter(Objects::nonNull)
        .toList();
  }

  private void make(List<Order> orders, List<List<Content>> lists, String variant)
      throws IOException {
    List<Content> contents = flat(lists);
    ZipWriter writer = new ZipWriter(contents);
    snapshot.requireUnchanged(contents);
    Parallel.map(
        IntStream.range(0, orders.size()).boxed().toList(),
        i ->
            cache.get(
                key(orders.get(i), variant),
                folder -> {
                  Path zip = folder.resolve(ZIP);
                  long unzipped = writer.write(lists.get(i), zip);
                  String sha256 = Digest.of(Files.newInputStream(zip));
                  Files.writeString(
                      folder.resolve(FACTS), sha256 + " " + Files.size(zip) + " " + unzipped);
                }));
  }

  private List<Order> missing(List<Order> orders, String variant) throws IOException {
    List<Order> missing = new ArrayList<>();
    for (Order order : orders) {
      if (find(order, variant).isEmpty()) {
        missing.add(order);
      }
    }
    return missing;
  }

  private List<Archive> read(List<Order> orders, String variant) throws IOException {
    List<Archive> archives = new ArrayList<>();
    for (Order order : orders) {
      archives.add(find(order, variant).orElseThrow(() -> new NoSuchFileException(order.name())));
    }
    return archives;
  }

  /** A zip in the cache. One that a power cut or a cleaning tool has damaged is removed. */
  private Optional<Archive> find(Order order, String variant) throws IOException {
    Optional<Path> entry = cache.find(key(order, variant));
    if (entry.isEmpty()) {
      return Optional.empty();
    }
    Path zip = entry.get().resolve(ZIP);
    Path facts = entry.get().resolve(FACTS);
    if (Files.isRegularFile(zip) && Files.isRegularFile(facts)) {
      String[] words = Files.readString(facts).split(" ", -1);
      long size = Files.size(zip);
      if (words.length == 3 && words[1].equals(String.valueOf(size))) {
        return Optional.of(new Archive(zip, words[0], size, Long.parseLong(words[2])));
      }
    }
    cache.remove(entry.get());
    return Optional.empty();
  }

  private static String key(Order order, String variant) {
    return new Digest().add(order.digest()).add(variant).hex();
  }
}
