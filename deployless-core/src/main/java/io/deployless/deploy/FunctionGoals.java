package io.deployless.deploy;

import io.deployless.deploy.function.DeployedFunction;
import io.deployless.deploy.function.Invocation;
import io.deployless.deploy.function.LogTail;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Span;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The {@code logs} and {@code invoke} goals. */
public record FunctionGoals(Session session) {

  /** Prints the logs of one function or of all. To follow is to go on until interrupted. */
  public void logs(Optional<String> function, Instant since, boolean follow) {
    LogTail tail = new LogTail(session.aws(), select(function), since, session.progress());
    if (tail.poll() == 0) {
      session.progress().status("No log events since " + since);
    }
    if (follow) {
      tail.follow();
    }
  }

  /** Returns the function's reply. It need not be named if it is the only one. */
  public String invoke(Optional<String> function, Invocation invocation) {
    List<DeployedFunction> found = select(function);
    if (found.size() > 1) {
      throw new DeploylessException(
          Code.E60,
          Span.ofFile("-Ddeployless.function"),
          "the stack has several functions",
          "name one of: "
              + found.stream().map(DeployedFunction::logicalId).collect(Collectors.joining(", ")));
    }
    return invocation.send(session.aws(), found.get(0), session.progress());
  }

  private List<DeployedFunction> select(Optional<String> function) {
    return DeployedFunction.select(session.aws(), session.target(), function);
  }
}
