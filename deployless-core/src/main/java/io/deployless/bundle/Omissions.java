package io.deployless.bundle;

import io.deployless.files.FileNames;
import io.deployless.model.Project;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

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
          ".venv",
          ".flaskenv",
          ".git-credentials",
          ".npmrc",
          ".pgpass",
          ".direnv",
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

  private static final int ENV_FILE_BYTES = 64 * 1024;
  private static final Pattern SECRET =
      Pattern.compile("(?m)^[ \\t\\x80-\\xff]*+(?:export[ \\t]++)?SECRET_\\w*+[ \\t]*+=");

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
        || name.contains(".tfstate")
        || path.equals(BuildOutput.TARGET)
        || (name.equals("node_modules") && !isServed(path));
  }

  /** Some apps serve their browser libraries from where npm put them. */
  private boolean isServed(String path) {
    return ("/" + path).contains("/static/")
        || project.settings().layout().include().stream()
            .anyMatch(listed -> (listed + "/").startsWith(path + "/"));
  }

  /** Whether a file or folder, given by its real path, is left out for what it holds. */
  boolean byContent(Path real, String name, boolean isFolder) {
    if (isFolder) {
      return Files.exists(real.resolve("pyvenv.cfg"))
          || Files.exists(real.resolve("bin/activate_this.py"))
          || Files.exists(real.resolve("conda-meta"))
          || Files.exists(real.resolve("CACHEDIR.TAG"));
    }
    return (envFile.isPresent() && isEnvFile(real, name, envFile.get()))
        || (TemplateFile.hasTemplateName(name) && TemplateFile.isOurs(real));
  }

  /** The env files of other stages lie beside this stage's, under any name. */
  private static boolean isEnvFile(Path real, String name, Path own) {
    if (!Objects.equals(real.getParent(), own.getParent()) || name.endsWith(".py")) {
      return false;
    }
    try (InputStream in = Files.newInputStream(real)) {
      String start = new String(in.readNBytes(ENV_FILE_BYTES), StandardCharsets.ISO_8859_1);
      // Without its zero bytes, UTF-16 reads as ASCII does.
      return real.equals(own) || SECRET.matcher(start.replace("\0", "")).find();
    } catch (IOException e) {
      return real.equals(own);
    }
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
