package io.deployless.bundle;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Span;
import io.deployless.files.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Refuses places for the output where a build would overwrite or mix with the user's files. */
final class OutputPaths {
  private final Path root;
  private final Path target;

  OutputPaths(Path root, Path target) {
    this.root = root;
    this.target = target;
  }

  /** A path as messages give it: from the project's root, where it is inside. */
  static String shown(Path root, Path file) {
    return file.startsWith(root) && !file.equals(root)
        ? root.relativize(file).toString().replace('\\', '/')
        : file.toString();
  }

  void check(Path template, List<Bundle> bundles) throws IOException {
    checkTarget();
    checkTemplate(template, bundles);
    for (Bundle bundle : bundles) {
      Path folder = target.resolve("dist").resolve(bundle.function());
      if (isForeign(folder)) {
        throw refusal(folder, "was not written by deployless", "Move or delete it");
      }
    }
  }

  /** The build folder may be a link to another disk, but not into or above the project. */
  void checkTarget() throws IOException {
    if (Folders.exists(target) && !Files.isDirectory(target)) {
      throw refusal(target, "is not a folder", "Move or delete it");
    }
    if (Files.isSymbolicLink(target)) {
      Path real = target.toRealPath();
      Path realRoot = root.toRealPath();
      if (real.startsWith(realRoot) || realRoot.startsWith(real)) {
        throw refusal(target, "is a link to the project's own files", "Remove the link");
      }
    }
    for (String name : List.of("dist", ".deployless")) {
      Path inner = target.resolve(name);
      if (Files.isSymbolicLink(inner) || Files.isRegularFile(inner)) {
        throw refusal(inner, "is a link or a file, where the build needs a folder", "Remove it");
      }
    }
  }

  private static boolean isForeign(Path folder) throws IOException {
    return Folders.exists(folder)
        && !BundleFolders.isOurs(folder)
        && !(Folders.isFolder(folder) && Folders.list(folder).isEmpty());
  }

  private void checkTemplate(Path template, List<Bundle> bundles) throws IOException {
    String choose = "Set output to a new file, such as infra/template.yaml";
    if (Files.isDirectory(template)) {
      throw refusal(template, "is a folder, so the template cannot be written there", choose);
    }
    if (Folders.exists(template) && !TemplateFile.isOurs(template)) {
      throw refusal(
          template,
          "was not written by deployless, so the template will not replace it",
          "Move or delete it, or set output to a new file");
    }
    String name = FileNames.of(template);
    if (!TemplateFile.hasTemplateName(name) || name.startsWith("deployless.y")) {
      throw refusal(template, "is not a name for the template, which is a YAML file", choose);
    }
    Path real = Folders.realPath(template);
    Path realTarget = Folders.realPath(target);
    for (String folder : List.of("dist", "package", ".deployless")) {
      if (real.startsWith(realTarget.resolve(folder))) {
        throw refusal(template, "is in a folder that every build rewrites", choose);
      }
    }
    if (!real.startsWith(realTarget) && isAmongSources(real, bundles)) {
      throw refusal(template, "is among the app's source files", choose);
    }
  }

  private boolean isAmongSources(Path real, List<Bundle> bundles) throws IOException {
    Path realRoot = root.toRealPath();
    for (Bundle bundle : bundles) {
      for (Map.Entry<String, Bundle.Entry> entry : bundle.entries().entrySet()) {
        if (entry.getKey().endsWith(".py") && entry.getValue() instanceof Bundle.Source source) {
          Path folder = Objects.requireNonNull(source.file().getParent());
          if (real.startsWith(folder) && !realRoot.startsWith(folder)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private DeploylessException refusal(Path file, String problem, String fix) {
    String path = shown(root, file);
    return new DeploylessException(Code.E40, Span.ofFile(path), path + " " + problem, fix);
  }
}
