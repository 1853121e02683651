package io.deployless.it;

import java.io.IOException;
import java.nio.file.Path;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.api.errors.GitAPIException;

/** This project's sources as they are now, committed or not. */
final class Sources {
  private Sources() {}

  /** Makes a repository of them below a folder, and returns a clone of its URL. */
  static Path cloneInto(Path parent) throws IOException, GitAPIException {
    Path origin = parent.resolve("origin");
    Path sources = Path.of("..").toRealPath();
    try (Git git = Git.init().setDirectory(origin.toFile()).call()) {
      git.getRepository().getConfig().setString("core", null, "worktree", sources.toString());
      git.getRepository().getConfig().save();
    }
    try (Git git = Git.open(origin.resolve(".git").toFile())) {
      git.add().addFilepattern(".").call();
      git.commit().setMessage("Sources").setSign(false).call();
    }
    Path clone = parent.resolve("clone");
    Git.cloneRepository()
        .setURI(origin.toUri().toString())
        .setDirectory(clone.toFile())
        .call()
        .close();
    return clone;
  }
}
