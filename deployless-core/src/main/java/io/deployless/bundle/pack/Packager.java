package io.deployless.bundle.pack;

import static java.util.Objects.requireNonNull;

import io.deployless.bundle.Bundle;
import io.deployless.bundle.Parallel;
import io.deployless.bundle.pack.Archives.Order;
import io.deployless.bundle.pack.Packaged.Archive;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import io.deployless.model.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;

/** Turns bundles into zips in the cache: one for each function and each set of dependencies. */
public final class Packager {
  private static final int MAX_LAYERS = 5;
  private static final String TASK = "/var/task/";
  private static final String OPT = "/opt/";

  private final Toolchain tools;
  private final boolean refresh;
  private final SizeLimit limit;

  /** One function: its own files, and its dependencies if it has any. */
  private record Part(Lambda lambda, List<Content> code, Optional<Installed> dependencies) {
    /** Whether its dependencies go into a layer, for which it must have room. */
    boolean usesLayer() {
      return dependencies.isPresent() && lambda.options().layers().size() < MAX_LAYERS;
    }
  }

  /** With {@code refresh}, requirements are resolved again though the cache has them. */
  public Packager(Toolchain tools, boolean refresh) {
    this(tools, refresh, SizeLimit.LAMBDA);
  }

  Packager(Toolchain tools, boolean refresh, SizeLimit limit) {
    this.tools = tools;
    this.refresh = refresh;
    this.limit = limit;
  }

  /**
   * The zips of a valid project. {@link PackageFolder} copies them to where users find them.
   *
   * @throws DeploylessException if they cannot be made
   */
  public Packaged pack(Project project, List<Bundle> bundles, Diagnostics diagnostics) {
    Installer installer = new Installer(tools, project.root(), refresh);
    List<DependencySet> sets = DependencySet.of(project, bundles);
    Map<String, Installed> installed = new HashMap<>();
    for (DependencySet set : sets) {
      Installed packages = installer.forLambda(set.requirements(), set.target());
      if (!packages.distributions().isEmpty()) {
        set.functions().forEach(function -> installed.put(function, packages));
      }
    }
    List<Part> parts = new ArrayList<>();
    for (Bundle bundle : bundles) {
      Lambda lambda = project.lambda(bundle.function()).orElseThrow();
      Part part =
          new Part(lambda, code(bundle), Optional.ofNullable(installed.get(bundle.function())));
      List<Distribution> packages =
          part.dependencies().map(Installed::distributions).orElse(List.of());
      limit.check(lambda, part.code(), packages, diagnostics);
      parts.add(part);
    }
    diagnostics.throwOnErrors();
    try {
      Packaged packaged = zip(project.settings(), parts, sets, diagnostics);
      tools.cache().prune();
      return packaged;
    } catch (IOException e) {
      throw tools.cache().failure(e);
    }
  }

  /** The requirements files serve {@code sam build} alone, and may hold an index's password. */
  private static List<Content> code(Bundle bundle) {
    Set<String> lists = bundle.requirements().files().keySet();
    return bundle.entries().entrySet().stream()
        .filter(entry -> !lists.contains(entry.getKey()))
        .map(
            entry ->
                new Content(
                    entry.getKey(), entry.getValue(), entry.getValue() instanceof Bundle.Source))
        .toList();
  }

  private Packaged zip(
      Settings settings, List<Part> parts, List<DependencySet> sets, Diagnostics diagnostics)
      throws IOException {
    String version = Target.version(settings.globals().runtime());
    Archives archives =
        new Archives(tools, version, () -> warnOfMissingPython(settings, version, diagnostics));
    List<Order> orders = orders(parts);
    List<Archive> zips = archives.compiled(orders, TASK);
    Map<String, Archive> code = new HashMap<>();
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      long layer = part.usesLayer() ? part.dependencies().orElseThrow().size() : 0;
      Archive zip = fitting(archives, orders.get(i), zips.get(i), layer, part, diagnostics);
      code.put(part.lambda().logicalId(), zip);
    }

    List<Packaged.Layer> layers = new ArrayList<>();
    Map<String, String> layerOf = new HashMap<>();
    for (DependencySet set : sets) {
      List<Part> users =
          parts.stream()
              .filter(
                  part -> part.usesLayer() && set.functions().contains(part.lambda().logicalId()))
              .toList();
      users.forEach(part -> layerOf.put(part.lambda().logicalId(), set.logicalId()));
      ToLongFunction<Part> size =
          part -> requireNonNull(code.get(part.lambda().logicalId())).unzippedSize();
      Optional<Part> largest = users.stream().max(Comparator.comparingLong(size));
      if (largest.isPresent()) {
        Part part = largest.get();
        Installed packages = part.dependencies().orElseThrow();
        Order order =
            new Order(set.logicalId(), packages.fingerprint(), () -> files(packages, "python/"));
        Archive compiled = archives.compiled(List.of(order), OPT).get(0);
        Archive zip = fitting(archives, order, compiled, size.applyAsLong(part), part, diagnostics);
        layers.add(
            new Packaged.Layer(
                set.logicalId(), zip, set.target().runtime(), set.target().architecture()));
      }
    }
    return new Packaged(
        parts.stream()
            .map(part -> part.lambda().logicalId())
            .map(
                id ->
                    new Packaged.Function(
                        id, requireNonNull(code.get(id)), Optional.ofNullable(layerOf.get(id))))
            .toList(),
        layers);
  }

  /** The zip with bytecode, unless it is the bytecode that passes the limit. */
  private Archive fitting(
      Archives archives, Order order, Archive zip, long besides, Part part, Diagnostics diagnostics)
      throws IOException {
    if (limit.allows(zip.unzippedSize() + besides)) {
      return zip;
    }
    diagnostics.report(
        Code.W12,
        part.lambda().source(),
        order.name() + " is packaged without bytecode, which would pass Lambda's size limit",
        "remove large packages or files, for faster cold starts");
    return archives.plain(List.of(order)).get(0);
  }

  private static List<Order> orders(List<Part> parts) throws IOException {
    List<Content> distinct =
        parts.stream().flatMap(part -> part.code().stream()).distinct().toList();
    Map<Content, String> digests = new HashMap<>();
    Parallel.map(distinct, file -> Map.entry(file, Digest.of(file.open())))
        .forEach(entry -> digests.put(entry.getKey(), entry.getValue()));
    List<Order> orders = new ArrayList<>();
    for (Part part : parts) {
      Digest digest = new Digest();
      part.code().forEach(file -> digest.add(file.path()).add(requireNonNull(digests.get(file))));
      Optional<Installed> inside = part.dependencies().filter(packages -> !part.usesLayer());
      inside.ifPresent(packages -> digest.add(packages.fingerprint()));
      orders.add(
          new Order(part.lambda().logicalId(), digest.hex(), () -> together(inside, part.code())));
    }
    return orders;
  }

  /** The function's own file wins over a package's of the same path, as it would over a layer. */
  private static List<Content> together(Optional<Installed> packages, List<Content> code)
      throws IOException {
    Map<String, Content> files = new TreeMap<>();
    if (packages.isPresent()) {
      files(packages.get(), "").forEach(file -> files.put(file.path(), file));
    }
    code.forEach(file -> files.put(file.path(), file));
    return List.copyOf(files.values());
  }

  private static List<Content> files(Installed packages, String prefix) throws IOException {
    List<Content> contents = new ArrayList<>();
    for (Map.Entry<String, Path> file : SitePackages.filesBelow(packages.site()).entrySet()) {
      contents.add(Content.of(prefix + file.getKey(), file.getValue()));
    }
    return contents;
  }

  private static void warnOfMissingPython(
      Settings settings, String version, Diagnostics diagnostics) {
    diagnostics.report(
        Code.W12,
        settings.origin().at("globals.runtime"),
        "Python " + version + " was not found, so the zips have no bytecode and start more slowly",
        Toolchain.howToGet(version));
  }
}
