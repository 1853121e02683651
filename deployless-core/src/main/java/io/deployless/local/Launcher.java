package io.deployless.local;

import io.deployless.bundle.Folders;
import io.deployless.shipped.Shipped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Starts the scripts of {@code _deployless_serve}, and ends all that still run when it closes. */
final class Launcher implements AutoCloseable {
  private static final String PACKAGE = "_deployless_serve";
  private static final List<String> MODULES =
      List.of(
          "__init__", "accounts", "channel", "cloud", "emulator", "events", "template", "worker");

  /** A function sees no other variable of this machine, as it would not on Lambda. */
  private static final Pattern INHERITED =
      Pattern.compile(
          "PATH|HOME|USERPROFILE|SYSTEMROOT|TMPDIR|TE?MP|(DY)?LD_LIBRARY_PATH|HTTPS?_PROXY"
              + "|SSL_CERT_(FILE|DIR)|REQUESTS_CA_BUNDLE",
          Pattern.CASE_INSENSITIVE);

  private final Path folder;
  private final Map<String, String> environment = new HashMap<>();
  private final List<Child> children = new ArrayList<>();
  private boolean closed;

  Launcher(Options options) {
    try {
      folder = Files.createTempDirectory("deployless-serve");
      Path scripts = Files.createDirectory(folder.resolve(PACKAGE));
      for (String module : MODULES) {
        Files.writeString(
            scripts.resolve(module + ".py"),
            Shipped.text(Launcher.class, PACKAGE + "/" + module + ".py"));
      }
    } catch (IOException e) {
      throw Server.failure(
          "no temporary folder can be written: " + Folders.reason(e),
          "free some space, or set java.io.tmpdir");
    }
    Map<String, String> host = options.environment();
    host.forEach(
        (name, value) -> {
          if (INHERITED.matcher(name).matches() || (options.aws() && name.startsWith("AWS_"))) {
            environment.put(name, value);
          }
        });
    String direct = host.getOrDefault("no_proxy", host.getOrDefault("NO_PROXY", "localhost"));
    environment.put("no_proxy", direct + ",127.0.0.1");
    environment.putAll(Map.of("PYTHONUTF8", "1", "PYTHONUNBUFFERED", "1", "TZ", "UTC"));
    if (!options.aws()) {
      String absent = folder.resolve("no-aws-settings").toString();
      environment.putAll(
          Map.of(
              "AWS_REGION",
              options.region(),
              "AWS_DEFAULT_REGION",
              options.region(),
              "AWS_ACCESS_KEY_ID",
              "local",
              "AWS_SECRET_ACCESS_KEY",
              "local",
              "AWS_EC2_METADATA_DISABLED",
              "true",
              "AWS_CONFIG_FILE",
              absent,
              "AWS_SHARED_CREDENTIALS_FILE",
              absent));
    }
  }

  synchronized Child start(
      Interpreter interpreter, String module, String argument, Consumer<String> output) {
    if (closed) {
      throw Server.failure("the server has stopped", "start it again");
    }
    List<String> command = new ArrayList<>(List.of(interpreter.executable()));
    interpreter.packages().ifPresent(only -> command.add("-S"));
    command.addAll(List.of("-m", PACKAGE + "." + module, argument));
    interpreter.packages().orElse(List.of()).forEach(path -> command.add(path.toString()));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    try {
      Child child = new Child(builder.start(), output);
      children.removeIf(earlier -> !earlier.isAlive());
      children.add(child);
      return child;
    } catch (IOException e) {
      throw Server.failure(
          interpreter.executable() + " cannot be run",
          "set deployless.python to an interpreter, such as .venv/bin/python, or leave it out");
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    children.forEach(Child::close);
    children.clear();
    try {
      Folders.delete(folder);
    } catch (IOException e) {
      folder.toFile().deleteOnExit();
    }
  }
}
