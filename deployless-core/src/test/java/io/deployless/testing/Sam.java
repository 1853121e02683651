package io.deployless.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The real SAM translator and cfn-lint, offline. */
public final class Sam {
  private Sam() {}

  /** The plain CloudFormation that a template expands to. */
  public static JsonNode expand(Path template) {
    try {
      return new ObjectMapper()
          .readTree(PythonTools.script("sam_expand.py", template.getParent(), template));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Fails on any cfn-lint error. It is slow to start, so pass many templates at once. */
  public static void lint(Path... templates) {
    List<Object> command =
        new ArrayList<>(
            List.of(PythonTools.tool("test", "cfn-lint"), "--non-zero-exit-code", "error", "--"));
    command.addAll(List.of(templates));
    PythonTools.run(templates[0].getParent(), Map.of("AWS_DEFAULT_REGION", "us-east-1"), command)
        .succeeded();
  }
}
