package io.deployless.maven;

import io.deployless.Deployless;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.security.CodeSource;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Loads and verifies the compiler's classes on another core, ahead of the goal. For a small project
 * that is a good part of the whole build.
 */
final class Preloader implements Runnable {
  /** In the order in which a build comes to them. The goal gets to the first ones itself. */
  private static final List<String> PACKAGES =
      List.of(
          "python/syntax/grammar",
          "python/syntax",
          "python/eval",
          "discovery/flask",
          "discovery/routing",
          "discovery/dpl",
          "discovery",
          "discovery/split",
          "model",
          "validation",
          "gateway",
          "template",
          "template/api",
          "bundle");

  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private Preloader() {}

  static void start() {
    if (Runtime.getRuntime().availableProcessors() > 1 && !STARTED.getAndSet(true)) {
      Thread thread = new Thread(new Preloader(), "deployless-preloader");
      thread.setDaemon(true);
      thread.start();
    }
  }

  @Override
  public void run() {
    CodeSource library = Deployless.class.getProtectionDomain().getCodeSource();
    try (ZipFile jar = new ZipFile(new File(library.getLocation().toURI()))) {
      List<? extends ZipEntry> entries = Collections.list(jar.entries());
      for (String name : PACKAGES) {
        String folder = "io/deployless/" + name + "/";
        for (ZipEntry entry : entries) {
          String path = entry.getName();
          if (path.startsWith(folder)
              && path.indexOf('/', folder.length()) < 0
              && path.endsWith(".class")) {
            link(path.substring(0, path.lastIndexOf('.')).replace('/', '.'));
          }
        }
      }
    } catch (IOException | URISyntaxException | ClassNotFoundException | LinkageError notNeeded) {
      // The goal loads whatever it lacks, and reports what cannot be loaded.
    }
  }

  /** Runs no initialiser: two threads in those could wait for each other. */
  @SuppressWarnings("ReturnValueIgnored")
  private static void link(String name) throws ClassNotFoundException {
    Class.forName(name, false, Deployless.class.getClassLoader()).getDeclaredConstructors();
  }
}
