package io.deployless.python.eval;

import io.deployless.diagnostic.Diagnostics;
import io.deployless.discovery.flask.FlaskModel;
import io.deployless.python.eval.stdlib.StandardLibrary;
import java.util.HashMap;
import java.util.Map;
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
import org.openjdk.jmh.annotations.Warmup;

/** Evaluates a parsed Flask app whose features have ten routes and a thousand lines each. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class EvaluatorBenchmark {
  private static final String FEATURE =
      """
      from flask import Blueprint, jsonify, request
      from app.shared import PREFIX, db, guarded
      bp = Blueprint("f%1$d", __name__, url_prefix=f"{PREFIX}/f%1$d")
      """;
  private static final String ROUTE =
      """
      class Model%1$d(db.Model):
          id = db.Column(db.Integer, primary_key=True)
          name = db.Column(db.String(80), nullable=False)
          def describe(self):
              return {"id": self.id, "name": self.name}
      FIELDS_%1$d = {"id": int, "name": str, "tags": ["a", "b"]}
      @bp.route("/r%1$d/<int:id>", methods=["GET", "POST"])
      @guarded("user")
      def view_%1$d(id, limit=10):
      """
          + "    value = request.args.get('name', 'default').strip()\n".repeat(90)
          + "    return jsonify(value)\n";
  private static final String SHARED =
      """
      import functools, os
      from flask_sqlalchemy import SQLAlchemy
      db = SQLAlchemy()
      PREFIX = os.environ.get("PREFIX", "/api")
      def guarded(role):
          def decorate(view):
              @functools.wraps(view)
              def wrapper(*args, **kwargs):
                  return view(*args, **kwargs)
              return wrapper
          return decorate
      """;

  @Param({"100", "400"})
  public int features;

  private MemoryFiles files = new MemoryFiles(Map.of());

  @Setup
  public void parse() {
    Map<String, String> texts =
        new HashMap<>(Map.of("app/__init__.py", "", "app/shared.py", SHARED));
    StringBuilder main = new StringBuilder("from flask import Flask\napp = Flask(__name__)\n");
    for (int feature = 0; feature < features; feature++) {
      StringBuilder text = new StringBuilder(FEATURE.formatted(feature));
      for (int route = 0; route < 10; route++) {
        text.append(ROUTE.formatted(route));
      }
      texts.put("app/f" + feature + ".py", text.toString());
      main.append("from app.f%d import bp\napp.register_blueprint(bp)\n".formatted(feature));
    }
    texts.put("main.py", main.toString());
    files = new MemoryFiles(texts);
    texts.keySet().forEach(files::parse);
  }

  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  @Fork(value = 5, jvmArgs = "-XX:TieredStopAtLevel=1")
  @Warmup(iterations = 0)
  @Measurement(iterations = 1)
  public Value cold() {
    return evaluate();
  }

  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  @Fork(1)
  @Warmup(iterations = 3, time = 1)
  @Measurement(iterations = 3, time = 1)
  public Value warm() {
    return evaluate();
  }

  private Value evaluate() {
    NativeModules natives = StandardLibrary.modules();
    FlaskModel.install(natives, (effect, source) -> {}, new Diagnostics());
    Observer strict =
        new Observer() {
          @Override
          public void failed(Failure failure) {
            throw new AssertionError(failure);
          }
        };
    return Evaluator.create(files, natives, Map::of, strict).importModule("main");
  }
}
