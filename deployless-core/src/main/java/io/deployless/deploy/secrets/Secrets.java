package io.deployless.deploy.secrets;

import io.deployless.deploy.plan.StackTemplate;
import io.deployless.deploy.secrets.SecretStore.Stored;
import io.deployless.deploy.stack.DeployedStack;
import io.deployless.deploy.stack.Target;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.model.EnvFile;
import io.deployless.progress.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The env file's secrets, held against what the account had when this was made. */
public final class Secrets {
  private final SecretStore store;
  private final EnvFile file;
  private final Target target;
  private final Map<String, Stored> stored;

  public Secrets(SecretStore store, EnvFile file, Target target) {
    this.store = store;
    this.file = file;
    this.target = target;
    this.stored = store.read(file.secrets().keySet());
  }

  /** Reports the secrets that are another stage's, which this one must neither read nor write. */
  public void checkOwners(Diagnostics diagnostics) {
    stored.forEach(
        (variable, secret) ->
            otherStage(variable, secret.stage())
                .ifPresent(
                    other ->
                        diagnostics.report(
                            Code.E64,
                            file.origin().at(variable),
                            "the secret "
                                + store.path(variable)
                                + " belongs to the stage "
                                + other
                                + ", and "
                                + store.settings().stage()
                                + " would share it",
                            "set isolate_stages: true for this stage, so that it has secrets of its own, or use another account or region")));
  }

  /** The Python package leaves no tag, so there the stack that reads a secret tells whose it is. */
  private Optional<String> otherStage(String variable, Optional<String> tag) {
    return tag.or(
            () ->
                target
                    .otherStage()
                    .map(DeployedStack::live)
                    .filter(
                        other ->
                            other.usesParameter(store.path(variable))
                                && !target.live().usesParameter(store.path(variable)))
                    .flatMap(StackTemplate::stage))
        .filter(stage -> !stage.equals(store.settings().stage()));
  }

  /** For a deploy that does not push: reports what functions could not read, or would get stale. */
  public void checkStored(Diagnostics diagnostics) {
    String push = "run deployless:secrets-push, or pass -Ddeployless.pushSecrets";
    for (String variable : outdated()) {
      Stored secret = stored.get(variable);
      Span at = file.origin().at(variable);
      if (secret == null) {
        diagnostics.report(
            Code.E63,
            at,
            "the secret " + store.path(variable) + " is not in Parameter Store",
            push);
      } else if (secret.key().isPresent() && store.key().isEmpty()) {
        diagnostics.report(
            Code.E63,
            at,
            store.path(variable) + " is a SecureString, which needs secrets_kms",
            "set secrets_kms; or, to store it as a String, " + push);
      } else {
        diagnostics.report(
            Code.W08,
            at,
            store.path(variable)
                + " has another value or key in Parameter Store, and functions get that one",
            push);
      }
    }
  }

  /** The variables that a push would write. */
  public List<String> outdated() {
    return file.secrets().entrySet().stream()
        .filter(
            entry -> {
              Stored secret = stored.get(entry.getKey());
              return secret == null
                  || !secret.value().equals(entry.getValue())
                  || !secret.key().equals(store.key());
            })
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Each secret's version by its path: as it is, or as it would be after a push. */
  public Map<String, Long> versions(boolean pushed) {
    Map<String, Long> versions = new TreeMap<>();
    stored.forEach((variable, secret) -> versions.put(store.path(variable), secret.version()));
    if (pushed) {
      outdated().forEach(variable -> versions.merge(store.path(variable), 1L, Long::sum));
    }
    return versions;
  }

  /**
   * Writes those that differ, one by one as writes are throttled early, and returns all versions.
   */
  public Map<String, Long> push(Progress progress) {
    Map<String, Long> versions = versions(false);
    List<String> outdated = outdated();
    file.secrets()
        .forEach(
            (variable, value) -> {
              Stored old = stored.get(variable);
              String path = store.path(variable);
              if (old != null && old.stage().isEmpty()) {
                store.claim(variable);
              }
              if (outdated.contains(variable)) {
                long version = store.put(variable, value, old != null);
                versions.put(path, version);
                progress.status(
                    (old == null ? "Created " : "Updated ") + path + ", version " + version);
              } else {
                progress.detail("Unchanged: " + path);
              }
            });
    progress.status(
        "Secrets: "
            + outdated.size()
            + " written, "
            + (file.secrets().size() - outdated.size())
            + " unchanged");
    return versions;
  }

  /** This stage's stored secrets that neither the file nor the deployed stack has any use for. */
  public List<String> orphans(Progress progress) {
    List<String> orphans = new ArrayList<>();
    for (String variable : store.list().keySet()) {
      if (file.secrets().containsKey(variable)) {
        continue;
      }
      String path = store.path(variable);
      Optional<String> other = otherStage(variable, store.stage(variable));
      if (other.isPresent()) {
        progress.detail("Keeping " + path + ": it belongs to the stage " + other.get());
      } else if (target.live().usesParameter(path)) {
        progress.status(
            "Keeping "
                + path
                + ": the stack "
                + target.name()
                + " still uses it; deploy, then sync again");
      } else {
        orphans.add(variable);
      }
    }
    return orphans;
  }

  public void delete(List<String> orphans) {
    store.delete(orphans);
  }
}
