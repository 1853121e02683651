package io.deployless.deploy;

import io.deployless.bundle.pack.Packaged;
import io.deployless.deploy.plan.Hazard;
import io.deployless.deploy.stack.ArtifactBucket;
import io.deployless.deploy.stack.ChangeSet;
import io.deployless.deploy.stack.StackWatch;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Document;
import io.deployless.model.DocumentJson;
import io.deployless.progress.Progress;
import io.deployless.template.CodeLocations;
import java.util.Map;
import java.util.TreeMap;

/** Uploads the zips, and runs a change set once CloudFormation's own view of it has passed W01. */
final class ChangeSetEngine implements Engine {
  private final Session session;
  private final Release release;
  private final Options options;
  private final Packaged packaged;
  private final ArtifactBucket bucket;

  ChangeSetEngine(Session session, Release release, Options options) {
    this.session = session;
    this.release = release;
    this.options = options;
    this.packaged = release.pack();
    this.bucket = new ArtifactBucket(session.aws(), session.config(), session.settings().name());
  }

  @Override
  public CodeLocations code() {
    return release.locations(packaged, zip -> new CodeLocations.S3(bucket.name(), bucket.key(zip)));
  }

  @Override
  public boolean apply(String stack, boolean creates, Document template) {
    Progress progress = session.progress();
    bucket.prepare(progress);
    bucket.upload(packaged, progress);
    String url = bucket.upload(DocumentJson.compact(template));
    Map<String, String> tags = new TreeMap<>(session.config().tags());
    tags.putAll(session.settings().tags());
    try (ChangeSet changeSet =
        new ChangeSet(session.aws(), session.config(), stack, creates, url, tags)) {
      if (!changeSet.awaitChanges()) {
        return false;
      }
      Diagnostics diagnostics = new Diagnostics();
      Hazard.report(
          changeSet.hazards(),
          options.allowDataLoss(),
          id -> AccountChecks.source(release.project(), id),
          diagnostics);
      diagnostics.throwOnErrors();
      progress.status((creates ? "Creating" : "Updating") + " the stack " + stack);
      StackWatch.Outcome outcome = changeSet.execute(progress);
      outcome.require(stack, "CREATE_COMPLETE", "UPDATE_COMPLETE");
      outcome
          .failures()
          .forEach(failure -> progress.status("Left behind while cleaning up: " + failure));
      return true;
    }
  }
}
