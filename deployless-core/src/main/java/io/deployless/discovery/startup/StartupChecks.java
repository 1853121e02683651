package io.deployless.discovery.startup;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Failure;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.StackEntry;
import io.deployless.python.eval.Value;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reports what the journal shows would go wrong when a function starts. */
public final class StartupChecks {
  private static final Set<String> DISK_WRITES =
      Set.of(
          "os.makedirs",
          "os.mkdir",
          "logging.FileHandler",
          "logging.handlers.RotatingFileHandler",
          "logging.handlers.TimedRotatingFileHandler");
  private static final List<String> DATABASE_WRITES =
      List.of(".create_all", ".create_tables", "flask_migrate.upgrade", "alembic.command.upgrade");
  private static final List<String> CERTAIN =
      List.of("ImportError", "ModuleNotFoundError", "NameError");
  private static final int MAX_NOTES = 3;

  private StartupChecks() {}

  /** Reports failures and writes. */
  public static void report(Startup startup, Diagnostics diagnostics) {
    for (List<Journal.Event> events : startup.evaluation().journal().events().values()) {
      for (Journal.Event event : events) {
        if (event instanceof Journal.Failed failed) {
          diagnostics.report(describe(failed, startup.started().isPresent()));
        } else if (event instanceof Journal.Called called) {
          checkWrite(called.callee().path(), called.call(), diagnostics);
        }
      }
    }
  }

  /**
   * An exception that a variable set outside the project could prevent does not stop the build, as
   * long as start-up still gives an app. Without one, a deploy would remove the API.
   */
  private static Diagnostic describe(Journal.Failed failed, boolean gaveApp) {
    Failure failure = failed.failure();
    Diagnostic diagnostic;
    if (failure.kind() != Failure.Kind.EXCEPTION) {
      diagnostic =
          new Diagnostic(
              Code.W16,
              failure.span(),
              "start-up cannot be followed here: " + failure.message(),
              "if this code adds routes or declares resources, simplify it; deployless:verify checks the routes");
    } else if (failed.afterAbsentVariable()
        && CERTAIN.stream().noneMatch(failure.message()::startsWith)) {
      diagnostic =
          new Diagnostic(
              gaveApp ? Code.W16 : Code.E42,
              failure.span(),
              "with the variables that deployless.yaml sets, start-up raises " + failure.message(),
              "set the variables that the app needs under env or in the env file, or correct the code");
    } else {
      diagnostic =
          new Diagnostic(
              Code.E42, failure.span(), "start-up raises " + failure.message(), "correct the code");
    }
    for (StackEntry caller : failure.traceback().stream().skip(1).limit(MAX_NOTES).toList()) {
      diagnostic = diagnostic.withNote(caller.span(), "called from " + caller.function());
    }
    return diagnostic;
  }

  private static boolean opensForWriting(String callee, Call call) {
    String mode =
        callee.equals("builtins.open") ? call.value(1, "mode", PyNone.NONE).text().orElse("") : "";
    return mode.contains("w") || mode.contains("a") || mode.contains("x");
  }

  private static void checkWrite(String callee, Call call, Diagnostics diagnostics) {
    if (DISK_WRITES.contains(callee) || opensForWriting(callee, call)) {
      Optional<String> path = call.values().stream().findFirst().flatMap(Value::text);
      if (path.filter(known -> known.startsWith("/tmp")).isEmpty()) {
        diagnostics.report(
            Code.W10,
            call.span(),
            "start-up writes to the disk, which in Lambda is read-only outside /tmp",
            "write below /tmp, or skip this where AWS_LAMBDA_FUNCTION_NAME is set");
      }
    } else if (DATABASE_WRITES.stream().anyMatch(callee::endsWith)) {
      diagnostics.report(
          Code.W10,
          call.span(),
          "start-up changes the database, and every cold start of every function repeats that",
          "do it once at deploy time, for instance in a @dpl.lambda_function");
    }
  }
}
