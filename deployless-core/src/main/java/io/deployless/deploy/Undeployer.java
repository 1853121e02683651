package io.deployless.deploy;

import io.deployless.deploy.account.Aws;
import io.deployless.deploy.account.Failures;
import io.deployless.deploy.plan.Hazard;
import io.deployless.deploy.plan.Hazards;
import io.deployless.deploy.plan.Kind;
import io.deployless.deploy.plan.StackResource;
import io.deployless.deploy.stack.DeployedStack;
import io.deployless.deploy.stack.Target;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.progress.Progress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import software.amazon.awssdk.services.s3.model.ListObjectVersionsResponse;
import software.amazon.awssdk.services.s3.model.NoSuchBucketException;
import software.amazon.awssdk.services.s3.model.ObjectIdentifier;

/** The {@code undeploy} goal. It goes by the deployed template alone. */
public record Undeployer(Session session, Options options) {

  /** Whether there was a stack to delete. */
  public boolean undeploy() {
    Target target = session.settledTarget();
    Progress progress = session.progress();
    if (target.deployed().isEmpty()) {
      progress.status("There is no stack " + target.name() + ", so there is nothing to delete");
      return false;
    }
    DeployedStack stack = target.deployed().get();
    if (Boolean.TRUE.equals(stack.description().enableTerminationProtection())) {
      throw new DeploylessException(
          Code.E65,
          Failures.PROJECT,
          "the stack " + stack.name() + " has termination protection",
          "turn it off in CloudFormation first");
    }
    List<StackResource> deleted =
        stack.live().resources().stream().filter(resource -> !resource.isRetained()).toList();
    list("To be deleted with the stack " + stack.name(), deleted);
    list(
        "To be retained",
        stack.live().resources().stream().filter(StackResource::isRetained).toList());
    progress.status(
        "Secrets, uploaded zips and whatever the stack did not create stay in the account");

    Diagnostics diagnostics = new Diagnostics();
    List<Hazard> hazards =
        deleted.stream().filter(StackResource::holdsData).map(Hazards::deletion).toList();
    Hazard.report(hazards, options.allowDataLoss(), id -> Failures.PROJECT, diagnostics);
    diagnostics.throwOnErrors();
    session.confirm(
        options.yes(),
        "Delete the stack " + stack.name() + "?",
        Code.E60,
        "the stack " + stack.name() + " was not deleted, as that needs a confirmation");

    Map<String, String> ids = stack.physicalIds(session.aws());
    deleted.stream()
        .filter(resource -> resource.kind().equals(Optional.of(Kind.BUCKET)))
        .map(bucket -> ids.get(bucket.logicalId()))
        .filter(Objects::nonNull)
        .forEach(this::empty);
    stack.delete(session.aws(), session.config(), progress);
    progress.status("Deleted the stack " + stack.name());
    return true;
  }

  private void list(String heading, List<StackResource> resources) {
    if (!resources.isEmpty()) {
      session.progress().status(heading + ":");
      resources.forEach(resource -> session.progress().status("  " + resource.describe()));
    }
  }

  /** CloudFormation deletes only an empty bucket. The user has named this one in allowDataLoss. */
  private void empty(String bucket) {
    session.progress().status("Emptying the bucket " + bucket);
    Aws aws = session.aws();
    try {
      for (ListObjectVersionsResponse page :
          aws.s3()
              .listObjectVersionsPaginator(
                  list -> list.bucket(bucket).expectedBucketOwner(aws.account()))) {
        List<ObjectIdentifier> objects =
            Stream.concat(
                    page.versions().stream()
                        .map(version -> object(version.key(), version.versionId())),
                    page.deleteMarkers().stream()
                        .map(marker -> object(marker.key(), marker.versionId())))
                .toList();
        if (!objects.isEmpty()) {
          aws.s3()
              .deleteObjects(
                  request ->
                      request
                          .bucket(bucket)
                          .expectedBucketOwner(aws.account())
                          .delete(delete -> delete.objects(objects).quiet(true)));
        }
      }
    } catch (NoSuchBucketException e) {
      session.progress().detail("It is gone already");
    }
  }

  private static ObjectIdentifier object(String key, String version) {
    return ObjectIdentifier.builder().key(key).versionId(version).build();
  }
}
