package io.deployless.deploy;

import io.deployless.deploy.account.Concurrently;
import io.deployless.deploy.account.Failures;
import io.deployless.deploy.account.Inventory;
import io.deployless.deploy.plan.Kind;
import io.deployless.deploy.plan.Name;
import io.deployless.deploy.plan.StackTemplate;
import io.deployless.deploy.secrets.SecretStore;
import io.deployless.deploy.stack.Target;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.model.Project;
import io.deployless.model.Resource;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Holds the names in a project against the account. */
record AccountChecks(Session session, Project project, Diagnostics diagnostics) {

  /** What the project takes to exist, does. */
  void existing() {
    List<Resource> existing = project.resources().stream().filter(Resource::existing).toList();
    Concurrently.each(
        existing,
        resource ->
            exists(
                new Name(kind(resource), resource.physicalName(project.settings())),
                resource.origin().span()));
    new SecretStore(session.aws(), project.settings())
        .key()
        .filter(key -> !project.envFile().secrets().isEmpty() && !key.startsWith("alias/aws/"))
        .ifPresent(
            key -> exists(new Name(Kind.KEY, key), project.settings().origin().at("secrets_kms")));
  }

  private static Kind kind(Resource resource) {
    return Arrays.stream(Kind.values())
        .filter(kind -> kind.noun().equals(resource.kind()))
        .findFirst()
        .orElseThrow();
  }

  private void exists(Name name, Span at) {
    Inventory.Finding finding = new Inventory(session.aws()).find(name);
    if (finding instanceof Inventory.Absent) {
      diagnostics.report(
          Code.E63,
          at,
          "there is no "
              + name
              + " in "
              + session.aws().region()
              + " of the account "
              + session.aws().account(),
          "create it, correct its name, or check the region and the profile");
    } else if (finding instanceof Inventory.Forbidden) {
      session.progress().status("Not checked, as the deployer may not look at it: the " + name);
    } else {
      session.progress().detail("Found the " + name);
    }
  }

  /** The names that the stack is about to take are free. */
  void names(Target target, StackTemplate wanted) {
    Map<Name, String> names = resolved(wanted, target);
    names.keySet().removeAll(resolved(target.live(), target).keySet());
    Inventory inventory = new Inventory(session.aws());
    Concurrently.each(
        names.entrySet(),
        entry -> {
          Name name = entry.getKey();
          Span at = source(project, entry.getValue());
          Inventory.Finding finding = inventory.find(name);
          if (finding instanceof Inventory.Present present) {
            Optional<String> owner = inventory.owner(present);
            diagnostics.report(
                Code.E64,
                at,
                "the "
                    + name
                    + owner.map(stack -> " belongs to the stack " + stack).orElse(" already exists")
                    + ", so the stack "
                    + target.name()
                    + " cannot create it",
                remedy(name, owner));
          } else if (finding instanceof Inventory.Forbidden && name.kind() == Kind.BUCKET) {
            diagnostics.report(
                Code.E64,
                at,
                "the " + name + " exists, and the deployer may not look at it",
                "choose another name: all AWS accounts share the names of buckets");
          } else if (finding instanceof Inventory.Forbidden) {
            session
                .progress()
                .status("Not checked, as the deployer may not look for it: the " + name);
          }
        });
  }

  private Map<Name, String> resolved(StackTemplate template, Target target) {
    Map<Name, String> names = new LinkedHashMap<>();
    template
        .names()
        .forEach(
            (name, logicalId) -> {
              String value =
                  name.value()
                      .replace("${AWS::StackName}", target.name())
                      .replace("${AWS::Region}", session.aws().region())
                      .replace("${AWS::AccountId}", session.aws().account());
              if (!value.contains("{")) {
                names.put(new Name(name.kind(), value), logicalId);
              }
            });
    return names;
  }

  private String remedy(Name name, Optional<String> owner) {
    if (name.kind() == Kind.DOMAIN) {
      return "give each stage a domain of its own, as in domain_name: ${API_DOMAIN}";
    } else if (name.kind() == Kind.LOG_GROUP) {
      return "delete the log group, or use another stack name";
    }
    String adopt = "rename it, or declare it as existing to use it as it is";
    String update =
        owner
            .map(
                stack ->
                    "if "
                        + stack
                        + " is this stage's stack, pass -Ddeployless.stackName="
                        + stack
                        + "; ")
            .orElse("");
    return update
        + (project.settings().isolateStages()
            ? adopt
            : "for a second stage set isolate_stages: true, which puts the stage into names; else "
                + adopt);
  }

  /** Where the thing with this logical ID is declared; the project's file if it no longer is. */
  static Span source(Project project, String logicalId) {
    return project.resources().stream()
        .filter(
            resource ->
                resource.logicalId().equals(logicalId)
                    || (resource instanceof Resource.Queue queue
                        && queue.dlqLogicalId().equals(logicalId))
                    || (resource instanceof Resource.Key key
                        && key.aliasLogicalId().equals(logicalId)))
        .map(resource -> resource.origin().span())
        .findFirst()
        .orElseGet(
            () ->
                logicalId.equals("Api")
                    ? project.settings().origin().at("api.domain")
                    : Failures.PROJECT);
  }
}
