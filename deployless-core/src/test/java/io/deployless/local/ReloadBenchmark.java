package io.deployless.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.bundle.Folders;
import io.deployless.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** From a save to the new answer, in a Flask app of 20 features with ten routes each. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 0)
@Measurement(iterations = 10)
public class ReloadBenchmark {
  /** A feature's file is in one bundle, and a shared file in all. */
  @Param({"app/features/f7/words.py", "app/shared/words.py"})
  public String file;

  private TestProject project;
  private Served served;
  private int edits;

  @Setup
  public void serve() throws IOException {
    project = new TestProject(Files.createTempDirectory("reload"));
    project.write("deployless.yaml", "name: twenty").write("app/shared/words.py", "WORD = ''");
    for (int i = 0; i < 20; i++) {
      StringBuilder routes =
          new StringBuilder(
              """
              from flask import Blueprint
              from app.shared.words import WORD as SHARED
              from .words import WORD
              bp = Blueprint("fN", __name__, url_prefix="/fN")
              """
                  .replace("fN", "f" + i));
      for (int route = 0; route < 10; route++) {
        routes.append(
            "@bp.get('/r%d')\ndef r%d():\n    return WORD + SHARED\n".formatted(route, route));
      }
      project.write("app/features/f" + i + "/routes.py", routes.toString());
      project.write("app/features/f" + i + "/words.py", "WORD = ''");
    }
    served = new Served(project.root(), Served.REQUEST, Map.of());
  }

  /** Nobody saves twice within two seconds, and the spare interpreter starts meanwhile. */
  @Setup(Level.Iteration)
  public void think() throws InterruptedException {
    Thread.sleep(2000);
  }

  @TearDown
  public void stop() throws IOException {
    served.close();
    Folders.delete(project.root());
  }

  @Benchmark
  public void saveAndAsk() throws Exception {
    String word = "edit " + ++edits;
    project.write(file, "WORD = '" + word + "'");
    assertThat(served.ok("GET /f7/r3")).isEqualTo(word);
  }
}
