package io.deployless.local;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Span;
import io.deployless.progress.Progress;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** A project's functions behind a gateway on 127.0.0.1. */
public final class Server implements AutoCloseable {
  private static final String ADDRESS = "127.0.0.1";

  private final Options options;
  private final Log log;
  private final Launcher launcher;
  private final HttpServer http;
  private final ExecutorService executor = Executors.newCachedThreadPool(Threads::create);
  private boolean listening;

  private Server(Options options, Progress progress, HttpServer http) {
    this.options = options;
    this.log = new Log(progress);
    this.http = http;
    this.launcher = new Launcher(options);
  }

  /**
   * Builds the project, and returns when requests are answered.
   *
   * @param builder reads the sources anew at each call, and throws their errors
   * @throws DeploylessException if the first build fails, or the server cannot start
   */
  public static Server start(Options options, Supplier<Build> builder, Progress progress) {
    Sources sources = Sources.scan(options.root(), Optional.empty());
    Build first = builder.get();
    Server server = new Server(options, progress, bind(options.port()));
    try {
      server.serve(builder, first, sources);
      return server;
    } catch (RuntimeException e) {
      server.close();
      throw e;
    }
  }

  /** Its address, without a final slash. */
  public URI url() {
    return URI.create("http://" + ADDRESS + ":" + http.getAddress().getPort());
  }

  /** Stops answering, and ends every process that it started. */
  @Override
  public synchronized void close() {
    if (!executor.isShutdown()) {
      // The JDK's server keeps its port unless it has been started.
      listen();
      http.stop(0);
      executor.shutdownNow();
      launcher.close();
      awaitRebuild();
    }
  }

  /** So that nothing writes to the build folder once the server is closed. */
  private void awaitRebuild() {
    try {
      if (!executor.awaitTermination(5, TimeUnit.SECONDS)) {
        log.detail("A build was still running");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  static DeploylessException failure(String problem, String fix) {
    return new DeploylessException(Code.E61, Span.ofFile("deployless.yaml"), problem, fix);
  }

  private static HttpServer bind(int port) {
    // Otherwise each response on a kept connection waits 40 ms for an acknowledgement.
    System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
    try {
      return HttpServer.create(
          new InetSocketAddress(InetAddress.getAllByName(ADDRESS)[0], port), 0);
    } catch (IOException e) {
      throw failure(
          "port " + port + " cannot be used: " + e.getMessage(),
          "stop what is using it, or choose another with -Ddeployless.port");
    }
  }

  private void serve(Supplier<Build> builder, Build first, Sources sources) {
    Interpreters interpreters = new Interpreters(options, log);
    String runtime = first.project().settings().globals().runtime();
    String own = url() + Console.PATH;
    Releases releases =
        new Releases(
            interpreters,
            CompletableFuture.supplyAsync(
                () -> new Cloud(options, runtime, interpreters, launcher, own, log), executor));
    Workers workers = new Workers(launcher, log);
    Reloader reloader = new Reloader(builder, first, sources, releases, workers, log);
    Admission admission = new Admission(options.apiKey());
    Cloud cloud = releases.cloud();
    String backing =
        cloud
            .endpoint()
            .map(endpoint -> "moto at " + endpoint + ", in memory")
            .orElse("your real account, in " + cloud.region());
    HttpHandler console = new Console(reloader, workers, admission, executor, log, backing);
    HttpHandler api = new RestApi(reloader, workers, admission, executor, log);
    http.createContext(
        "/",
        exchange -> (Console.owns(ProxyEvent.path(exchange)) ? console : api).handle(exchange));
    http.setExecutor(executor);
    executor.execute(reloader::watch);
    listen();

    log.status("AWS is " + backing);
    admission.explain(first.gateway().operations()).forEach(log::status);
    for (String function : Console.triggerable(first.project())) {
      log.status("Trigger: curl -X POST " + own + "/invoke/" + function);
    }
    log.status("The app as a picture: " + own + "/");
    log.status("Serving " + first.project().settings().name() + " at " + url());
  }

  private synchronized void listen() {
    if (!listening) {
      listening = true;
      http.start();
    }
  }
}
