package io.deployless.deploy;

import io.deployless.deploy.secrets.SecretStore;
import io.deployless.deploy.secrets.Secrets;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.EnvFile;
import io.deployless.progress.Progress;
import java.util.List;

/** The {@code secrets-push} and {@code secrets-sync} goals. */
public record SecretGoals(Session session) {

  /** Names of variables, by what happened to them. */
  public record Changes(List<String> written, List<String> deleted) {}

  public Changes push() {
    if (session.workspace().envFile().secrets().isEmpty()) {
      session
          .progress()
          .status("The env file has no SECRET_ variables, so there is nothing to push");
      return new Changes(List.of(), List.of());
    }
    return new Changes(pushed().outdated(), List.of());
  }

  /** Pushes, then deletes this stage's orphans. */
  public Changes sync(boolean yes) {
    if (session.workspace().envFile().secrets().isEmpty()) {
      throw new DeploylessException(
          Code.E60,
          session.settings().origin().at("env_file"),
          "the env file has no SECRET_ variables, so a sync would delete every secret of the stage",
          "check that it is the right file; to delete them all, use aws ssm delete-parameters");
    }
    Secrets secrets = pushed();
    Progress progress = session.progress();
    List<String> orphans = secrets.orphans(progress);
    if (orphans.isEmpty()) {
      progress.status("No secret is orphaned");
    } else {
      progress.status("No longer in the env file:");
      orphans.forEach(
          variable -> progress.status("  " + session.settings().secretPrefix() + variable));
      session.confirm(
          yes,
          "Delete them from Parameter Store?",
          Code.E60,
          "the orphaned secrets were not deleted, as that needs a confirmation");
      secrets.delete(orphans);
      progress.status("Secrets: " + orphans.size() + " deleted");
    }
    return new Changes(secrets.outdated(), orphans);
  }

  private Secrets pushed() {
    EnvFile file = session.workspace().envFile();
    Diagnostics diagnostics = new Diagnostics();

    Secrets secrets =
        new Secrets(new SecretStore(session.aws(), session.settings()), file, session.target());
    secrets.checkOwners(diagnostics);
    diagnostics.throwOnErrors();
    secrets.push(session.progress());
    if (!secrets.outdated().isEmpty()) {
      session.progress().status("Functions get the new values with the next deploy");
    }
    return secrets;
  }
}
