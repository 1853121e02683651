package io.deployless.gateway;

import io.deployless.bundle.Folders;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Framework;
import io.deployless.model.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** How the time to compile routes grows with their number. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class GatewayBenchmark {
  @Param({"1000", "10000"})
  public int routes;

  /** Routes under a prefix for each feature, side by side, and behind a leading variable. */
  @Param({"/fF/rN/<int:id>", "/rN", "/<tenant>/rN/<id>"})
  public String rule;

  private Path root;
  private Project project;

  @Setup
  public void declare() throws IOException {
    root = Files.createTempDirectory("routes");
    Model model = new Model(root, Framework.FLASK, "api: {auth: {type: iam}}");
    model.route("GET /<path:page>", "App");
    for (int i = 0; i < routes; i++) {
      model.route("GET,POST " + rule.replace("F", "" + i % 20).replace("N", "" + i), "F" + i % 20);
    }
    project = model.project();
  }

  @TearDown
  public void remove() throws IOException {
    Folders.delete(root);
  }

  @Benchmark
  public Gateway compile() {
    return Gateway.compile(project, new Diagnostics());
  }
}
