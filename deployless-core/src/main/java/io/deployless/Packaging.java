package io.deployless;

import io.deployless.bundle.BuildOutput;
import io.deployless.bundle.pack.PackageFolder;
import io.deployless.bundle.pack.Packaged;
import io.deployless.bundle.pack.Packager;
import io.deployless.bundle.pack.Toolchain;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.template.CodeLocations;
import io.deployless.template.TemplateYaml;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** The way from a compilation to {@code target/package}. */
final class Packaging {
  private Packaging() {}

  /** Builds and packages a project, and shows the zips. */
  static PackageResult run(Deployless deployless, PackageRequest request) {
    Compilation compilation = deployless.compile();
    compilation.write(BuildRequest.defaults(), deployless.progress());
    Packaged zips = write(deployless, compilation, request.refresh());
    PackageFolder folder = folder(deployless);
    deployless.progress().status(summary(zips));
    deployless.progress().status("Template: " + folder.template());
    Map<String, Path> functions = new LinkedHashMap<>();
    zips.functions().forEach(each -> functions.put(each.logicalId(), folder.zip(each.logicalId())));
    Map<String, Path> layers = new LinkedHashMap<>();
    zips.layers().forEach(each -> layers.put(each.logicalId(), folder.zip(each.logicalId())));
    return new PackageResult(compilation.project(), folder.template(), functions, layers);
  }

  /** Fills the package folder. Returns the cache's copies of the zips, which no build changes. */
  static Packaged write(Deployless deployless, Compilation compilation, boolean refresh) {
    Toolchain tools = Toolchain.of(deployless.environment(), deployless.progress());
    Diagnostics diagnostics = new Diagnostics();
    Packaged zips =
        new Packager(tools, refresh)
            .pack(compilation.project(), compilation.bundles(), diagnostics);
    diagnostics.all().forEach(deployless.progress()::report);
    CodeLocations code =
        locations(zips, (id, zip) -> new CodeLocations.Local(PackageFolder.zipName(id)));
    folder(deployless).write(zips, TemplateYaml.write(compilation.template(code)));
    return zips;
  }

  /** Where a template finds the zips, given the place of each by its logical ID. */
  static CodeLocations locations(
      Packaged zips, BiFunction<String, Packaged.Archive, CodeLocations.Location> place) {
    Map<String, CodeLocations.Location> functions = new LinkedHashMap<>();
    zips.functions()
        .forEach(
            each -> functions.put(each.logicalId(), place.apply(each.logicalId(), each.zip())));
    return CodeLocations.of(
        functions,
        zips.layers().stream()
            .map(
                layer ->
                    new CodeLocations.Layer(
                        layer.logicalId(),
                        place.apply(layer.logicalId(), layer.zip()),
                        users(zips, layer)))
            .toList());
  }

  private static List<String> users(Packaged zips, Packaged.Layer layer) {
    return zips.functions().stream()
        .filter(function -> function.layer().equals(Optional.of(layer.logicalId())))
        .map(Packaged.Function::logicalId)
        .toList();
  }

  private static PackageFolder folder(Deployless deployless) {
    return PackageFolder.of(BuildOutput.of(deployless.root(), Optional.empty()).target());
  }

  private static String summary(Packaged zips) {
    TextTable table = new TextTable();
    zips.archives()
        .forEach(
            (id, zip) ->
                table.row(
                    PackageFolder.zipName(id),
                    Packaged.readable(zip.size()),
                    Packaged.readable(zip.unzippedSize()) + " unzipped"));
    return table.under("Zips", zips.archives().size());
  }
}
