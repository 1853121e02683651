package io.deployless.bundle;

import io.deployless.model.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/** The files and folders of a project that belong in no bundle. */
final class Omissions {
  private static final Set<String> ANYWHERE =
      Set.of(
          ".git",
          ".hg",
          ".svn",
          ".bzr",
          ".jj",
          ".gitignore",
          ".gitattributes",
          ".gitmodules",
          "__pycache__",
          ".pytest_cache",
          ".mypy_cache",
          ".ruff_cache",
          ".hypothesis",
          ".cache",
          ".tox",
          ".nox",
          ".eggs",
          ".ipynb_checkpoints",
          ".coverage",
          "__pypackages__",
          "node_modules",
          ".dist",
          ".aws-sam",
          ".serverless",
          ".terraform",
          ".aws",
          ".ssh",
          ".netrc",
          ".pypirc",
          ".idea",
          ".vscode",
          ".DS_Store",
          "Thumbs.db");

  private static final Set<String> BUILD_FILES =
      Set.of(
          "deployless.yaml",
          "deployless.yml",
          "pom.xml",
          ".mvn",
          "mvnw",
          "mvnw.cmd",
          "samconfig.toml",
          "pyproject.toml",
          "setup.py",
          "setup.cfg",
          "MANIFEST.in",
          "tox.ini",
          "uv.lock",
          "poetry.lock",
          "Pipfile",
          "Pipfile.lock",
          "Makefile",
          "Dockerfile",
          ".dockerignore",
          ".python-version",
          ".github",
          ".gitlab-ci.yml");

  private final Project project;
  private final Optional<Path> envFile;

  Omissions(Project project) {
    this.project = project;
    this.envFile = project.settings().envFile().flatMap(name -> real(project.root(), name));
  }

  /** Whether a path of the project is left out by its name alone, even if a setting lists it. */
  boolean byName(String path, String name) {
    return ANYWHERE.contains(name)
        || name.startsWith(".env")
        || name.endsWith(".env")
        || name.endsWith(".pyc")
        || name.endsWith(".pyo")
        || name.endsWith(".swp")
        || name.startsWith(".#")
        || path.equals(BuildOutput.TARGET);
  }

  /** Whether a file or folder, given by its real path, is left out for what it holds. */
  boolean byContent(Path real, String name, boolean isFolder) {
    if (isFolder) {
      return Files.exists(real.resolve("pyvenv.cfg"))
          || Files.exists(real.resolve("conda-meta"))
          || Files.exists(real.resolve("CACHEDIR.TAG"));
    }
    return (envFile.isPresent() && envFile.get().equals(real))
        || (TemplateFile.hasTemplateName(name) && TemplateFile.isOurs(real));
  }

  /** Whether a path serves to build the project, and so is bundled only if it is listed itself. */
  boolean isBuildFile(String path, String name) {
    int folderLength = Math.max(0, path.length() - name.length() - 1);
    String sourceRoot = project.sourceRoot();
    boolean atTop =
        folderLength == 0 || (folderLength == sourceRoot.length() && path.startsWith(sourceRoot));
    return (atTop
            && (BUILD_FILES.contains(name)
                || (name.startsWith("requirements") && name.endsWith(".txt"))))
        || path.equals(project.settings().layout().requirements().orElse(null));
  }

  private static Optional<Path> real(Path root, String name) {
    try {
      return Optional.of(FileNames.resolve(root, name).toRealPath());
    } catch (IOException | InvalidPathException e) {
      // The configuration's reader reports a missing env file.
      return Optional.empty();
    }
  }
}
