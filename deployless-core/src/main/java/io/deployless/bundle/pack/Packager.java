package io.deployless.bundle.pack;

import io.deployless.bundle.Bundle;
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
    String id() {
      return lambda.logicalId();
    }

    Order order(Snapshot snapshot) {
      Digest digest = snapshot.digest(code);
      Optional<Installed> inside = dependencies.filter(packages -> !usesLayer());
      inside.ifPresent(packages -> digest.add(packages.fingerprint()));
      return new Order(id(), digest.hex(), () -> together(inside, code));
    }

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
    Snapshot snapshot = new Snapshot(parts.stream().flatMap(part -> part.code().stream()).toList());
    Archives archives =
        new Archives(
            tools, snapshot, version, () -> warnOfMissingPython(settings, version, diagnostics));
    Map<String, String> layerOf = new HashMap<>();
    sets.forEach(
        set -> set.functions().forEach(function -> layerOf.put(function, set.logicalId())));

    List<Order> orders = parts.stream().map(part -> part.order(snapshot)).toList();
    List<Archive> zips = archives.compiled(orders, TASK);
    List<Packaged.Function> functions = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      Optional<String> layer =
          Optional.ofNullable(part.usesLayer() ? layerOf.get(part.id()) : null);
      long besides = layer.isPresent() ? part.dependencies().orElseThrow().size() : 0;
      Archive zip = fitting(archives, orders.get(i), zips.get(i), besides, part, diagnostics);
      functions.add(new Packaged.Function(part.id(), zip, layer));
    }

    List<Packaged.Layer> layers = new ArrayList<>();
    for (DependencySet set : sets) {
      Optional<Packaged.Function> largest =
          functions.stream()
              .filter(function -> function.layer().equals(Optional.of(set.logicalId())))
              .max(Comparator.comparingLong(function -> function.zip().unzippedSize()));
      if (largest.isPresent()) {
        Part user = parts.get(functions.indexOf(largest.get()));
        layers.add(layer(archives, set, user, largest.get().zip().unzippedSize(), diagnostics));
      }
    }
    return new Packaged(functions, layers);
  }

  /** A set's layer, which must fit beside the code of the largest function that uses it. */
  private Packaged.Layer layer(
      Archives archives, DependencySet set, Part user, long code, Diagnostics diagnostics)
      throws IOException {
    Installed packages = user.dependencies().orElseThrow();
    Order order =
        new Order(set.logicalId(), packages.fingerprint(), () -> files(packages, "python/"));
    Archive compiled = archives.compiled(List.of(order), OPT).get(0);
    return new Packaged.Layer(
        set.logicalId(),
        fitting(archives, order, compiled, code, user, diagnostics),
        set.target().runtime(),
        set.target().architecture());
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
