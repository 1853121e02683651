package io.deployless.deploy;

import io.deployless.deploy.account.Connection;
import io.deployless.deploy.account.SamConfig;
import io.deployless.deploy.account.SamConfigFile;
import io.deployless.deploy.stack.Target;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Span;
import io.deployless.model.Document;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The {@code guided} option: asks where to deploy, and saves the answers for both engines. SAM's
 * own wizard is not used, because it would deploy to whatever stack is typed, unchecked.
 */
public final class Guide {
  private static final String FILE = "samconfig.toml";

  private Guide() {}

  /** Where the user chose to deploy. */
  public record Answers(String stackName, String region) {}

  public static Answers ask(
      Workspace workspace, Connection connection, Optional<String> stackName) {
    SamConfig config = SamConfig.read(workspace.root(), workspace.settings().stage());
    if (config.file().filter(file -> !file.endsWith(FILE)).isPresent()) {
      throw refusal(
          "guided writes only " + FILE + ", and this project has its settings as YAML",
          "edit that file, and leave the option out");
    }
    String region =
        ask(workspace, "AWS region", connection.or(config).namedRegion().orElse("us-east-1"));
    String usual =
        Session.run(
            workspace, connection.inRegion(region), stackName, session -> session.target().name());
    String stack = Target.validName(ask(workspace, "Stack name", usual));
    boolean confirm =
        ask(
                workspace,
                "Confirm changes before each deploy",
                config.flag("confirm_changeset") ? "y" : "n")
            .matches("(?i)y(es)?");

    // The default section is shared, so it is written only where that takes it from no other stage.
    boolean shared =
        config.section().equals(SamConfig.DEFAULT)
            && !workspace.stageOverridden()
            && config.text("stack_name").orElse(stack).equals(stack);
    String section = shared ? SamConfig.DEFAULT : workspace.settings().stage();
    Map<String, Document> values = new LinkedHashMap<>();
    if (!section.equals(config.section())) {
      config.parameters().forEach((key, value) -> values.put(key, value.document()));
    }
    values.put("stack_name", Document.of(stack));
    values.put("region", Document.of(region));
    values.put("confirm_changeset", Document.of(confirm));
    connection.profile().ifPresent(profile -> values.put("profile", Document.of(profile)));
    SamConfigFile.update(workspace.root().resolve(FILE), section, values);
    workspace.progress().status("Saved under [" + section + ".deploy.parameters] in " + FILE);
    return new Answers(stack, region);
  }

  private static String ask(Workspace workspace, String question, String usual) {
    String answer =
        workspace
            .prompter()
            .ask(question + " [" + usual + "]:")
            .orElseThrow(
                () ->
                    refusal(
                        "guided needs a terminal",
                        "leave the option out, and pass -Ddeployless.stackName and -Ddeployless.region"));
    return answer.isBlank() ? usual : answer.strip();
  }

  private static DeploylessException refusal(String message, String fix) {
    return new DeploylessException(Code.E60, Span.ofFile("-Ddeployless.guided"), message, fix);
  }
}
