package io.deployless.config;

import io.deployless.config.DependencyFolder.Text;
import io.deployless.diagnostic.Span;
import io.deployless.model.Requirements;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A pyproject.toml: the standard table, and the tables of uv and Poetry. */
record Pyproject(DependencyFolder files, Text file, Data data) {
  static final String NAME = "pyproject.toml";

  /** The file at a path, unless it is absent or has been reported as malformed. */
  static Optional<Pyproject> read(DependencyFolder files, String path) {
    return Optional.of(path)
        .filter(files::exists)
        .flatMap(files::read)
        .flatMap(file -> Data.toml(file, files).map(data -> new Pyproject(files, file, data)));
  }

  String folder() {
    return DependencyFolder.parent(file.path());
  }

  /** Its dependencies, at the versions of a lock file if there is one. */
  Optional<Requirements> requirements(List<String> extras) {
    return declared(extras)
        .map(
            declared ->
                UvLock.find(this)
                    .or(() -> PoetryLock.find(this, declared))
                    .map(graph -> graph.pin(declared))
                    .orElse(declared));
  }

  /** What it asks for, or empty if it only configures tools. */
  Optional<Requirements> declared(List<String> extras) {
    Data standard = data.at("project", "dependencies");
    Data poetry = data.at("tool", "poetry", "dependencies");
    Data listed = data.at("tool", "setuptools", "dynamic", "dependencies", "file");
    if (!standard.isPresent() && !poetry.isPresent() && !listed.isPresent()) {
      return Optional.empty();
    }
    RequirementList list = new RequirementList(files);
    indexes(list);
    if (standard.isPresent()) {
      standard(standard, "", list, new HashSet<>());
    } else {
      poetry.entries().forEach((name, value) -> PoetryDependency.add(name, value, this, list));
    }
    Set<String> done = new HashSet<>();
    extras.forEach(extra -> extra(extra, "", list, done));
    for (String text : data.at("tool", "uv", "constraint-dependencies").texts()) {
      list.add(text, "", folder(), file.near(text), true);
    }
    Requirements all = list.build();
    for (String path : listed.texts()) {
      all = all.plus(RequirementsFile.read(files, files.join(folder(), path), false));
    }
    return Optional.of(all);
  }

  private void extra(String extra, String marker, RequirementList list, Set<String> done) {
    data.at("project", "optional-dependencies")
        .entries()
        .forEach(
            (name, requirements) -> {
              if (RequirementList.normal(name).equals(extra) && done.add(extra)) {
                standard(requirements, marker, list, done);
              }
            });
  }

  private void standard(Data requirements, String outer, RequirementList list, Set<String> done) {
    if (requirements.kind() != Data.Kind.LIST) {
      files.error(
          file.near("dependencies"),
          "dependencies must be a list of strings",
          "write it as dependencies = [\"flask>=3\"]");
      return;
    }
    String own = RequirementList.normal(data.at("project").text("name"));
    for (String text : requirements.texts()) {
      String name = RequirementList.nameOf(text);
      String marker = Markers.all(List.of(outer, RequirementList.markerOf(text)));
      List<String> extras = RequirementList.extrasOf(text);
      Span span = file.find('"' + text + '"').orElse(file.near(text));
      Data sources = source(name);
      if (name.equals(own) && !own.isEmpty()) {
        extras.forEach(extra -> extra(extra, marker, list, done));
      } else if (sources.each().stream().anyMatch(source -> !location(name, source).isEmpty())) {
        for (Data source : sources.each()) {
          String location = location(RequirementList.withExtras(name, extras), source);
          String where = Markers.all(List.of(marker, source.text("marker")));
          list.add(
              RequirementList.withMarker(location.isEmpty() ? name : location, where),
              folder(),
              span);
        }
      } else if (outer.isEmpty()) {
        list.add(text.replace("{root:uri}", "file:{root:uri}"), folder(), span);
      } else {
        list.add(RequirementList.withMarker(text.replaceFirst(";.*", ""), marker), folder(), span);
      }
    }
  }

  /** Where uv or Poetry is told to get a package, in place of an index. */
  private Data source(String name) {
    return Stream.of(data.at("tool", "uv", "sources"), data.at("tool", "poetry", "dependencies"))
        .flatMap(table -> table.entries().entrySet().stream())
        .filter(entry -> RequirementList.normal(entry.getKey()).equals(name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(Data.MISSING);
  }

  /** The requirement for a table that names a repository, a URL or a path; else the empty text. */
  static String location(String name, Data table) {
    if (table.at("git").isPresent()) {
      String revision = table.firstText("rev", "ref", "tag", "branch");
      return RequirementList.git(name, table.text("git"), revision, table.text("subdirectory"));
    }
    String place = table.firstText("url", "path", "file");
    return place.isEmpty() ? "" : name + " @ " + place;
  }

  private void indexes(RequirementList list) {
    Data uv = data.at("tool", "uv");
    for (String option : List.of("index-url", "extra-index-url", "find-links")) {
      for (String url : uv.at(option).texts()) {
        String place = url.contains("://") ? url : local(url);
        list.option("--" + option + " " + place, file.near(url));
      }
    }
    for (Data index : uv.at("index").each()) {
      index(index, index.at("default").isTrue(), list);
    }
    boolean first = true;
    for (Data source : data.at("tool", "poetry", "source").each()) {
      boolean primary = List.of("", "default", "primary").contains(source.text("priority"));
      index(source, first && primary && !source.at("secondary").isTrue(), list);
      first &= !primary;
    }
  }

  private void index(Data index, boolean main, RequirementList list) {
    String url = index.text("url");
    if (!url.isEmpty()) {
      String option =
          index.text("format").equals("flat")
              ? "--find-links "
              : main ? "--index-url " : "--extra-index-url ";
      list.option(option + (url.contains("://") ? url : local(url)), file.near(url));
    }
  }

  private String local(String path) {
    return DependencyFolder.explicit(files.join(folder(), path));
  }
}
