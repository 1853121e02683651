package io.deployless.config;

import io.deployless.config.DependencyFolder.Text;
import io.deployless.model.Requirements;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads Pipenv's lock, or the Pipfile where there is none. */
final class Pipfile {
  private static final List<String> MARKER_KEYS =
      List.of("os_name", "sys_platform", "platform_machine", "platform_system", "python_version");

  private Pipfile() {}

  static Optional<Requirements> read(DependencyFolder files, String folder) {
    String lock = files.join(folder, "Pipfile.lock");
    boolean locked = files.exists(lock);
    String path = locked ? lock : files.join(folder, "Pipfile");
    if (!files.exists(path)) {
      return Optional.empty();
    }
    return Optional.of(
        files
            .read(path)
            .flatMap(
                file ->
                    locked
                        ? Data.json(file, files)
                            .map(
                                data ->
                                    list(
                                        files,
                                        file,
                                        data.at("_meta", "sources"),
                                        data.at("default")))
                        : Data.toml(file, files)
                            .map(data -> list(files, file, data.at("source"), data.at("packages"))))
            .orElse(Requirements.NONE));
  }

  private static Requirements list(DependencyFolder files, Text file, Data sources, Data packages) {
    RequirementList list = new RequirementList(files);
    String option = "--index-url ";
    for (Data source : sources.items()) {
      String url = source.text("url");
      if (!url.isEmpty()) {
        list.option(option + url, file.near(url));
      }
      option = "--extra-index-url ";
    }
    packages
        .entries()
        .forEach(
            (name, entry) ->
                list.add(
                    RequirementList.withMarker(requirement(name, entry), marker(entry)),
                    DependencyFolder.parent(file.path()),
                    file.find('"' + name + "\":").orElse(file.near(name))));
    return list.build();
  }

  private static String requirement(String name, Data entry) {
    String head = RequirementList.withExtras(name, entry.at("extras").texts());
    String location = Pyproject.location(head, entry);
    String version = entry.kind() == Data.Kind.TEXT ? entry.text() : entry.text("version");
    if (!location.isEmpty()) {
      return location;
    }
    return head + (version.equals("*") ? "" : version.matches("\\d.*") ? "==" + version : version);
  }

  private static String marker(Data entry) {
    return Markers.all(
        Stream.concat(
                Stream.of(entry.text("markers")),
                MARKER_KEYS.stream()
                    .filter(key -> entry.at(key).isPresent())
                    .map(key -> key + " " + entry.text(key)))
            .toList());
  }
}
