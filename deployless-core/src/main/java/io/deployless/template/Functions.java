package io.deployless.template;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.model.Document;
import io.deployless.model.FunctionOptions;
import io.deployless.model.Lambda;
import io.deployless.model.LogicalIds;
import io.deployless.model.Project;
import io.deployless.model.Resource;
import io.deployless.model.Settings;
import io.deployless.model.Variables;
import io.deployless.model.Vpc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** The functions, with their layers and dead-letter queues. */
final class Functions {
  private static final int MAX_LAYERS = 5;
  private static final Pattern NOT_IN_A_QUEUE_NAME = Pattern.compile("[^A-Za-z0-9_-]");

  private final Project project;
  private final CodeLocations code;
  private final Addresses addresses;
  private final References references;
  private final Environments environments;
  private final Stack stack;
  private final Diagnostics diagnostics;
  private final Map<String, List<CodeLocations.Layer>> layers = new HashMap<>();

  Functions(
      Project project,
      CodeLocations code,
      Addresses addresses,
      References references,
      Stack stack,
      Diagnostics diagnostics) {
    this.project = project;
    this.code = code;
    this.addresses = addresses;
    this.references = references;
    this.stack = stack;
    this.diagnostics = diagnostics;
    environments =
        new Environments(project, addresses, references, code.parameterVersions(), diagnostics);
    for (CodeLocations.Layer layer : code.layers()) {
      for (String function : layer.functions()) {
        layers.computeIfAbsent(function, id -> new ArrayList<>()).add(layer);
      }
    }
  }

  /** The {@code Globals} section. Lists are not in it, since SAM would append to them. */
  Document.Builder globals() {
    Settings.Globals globals = project.settings().globals();
    Document.Builder function =
        Document.mapping()
            .put("Runtime", globals.runtime())
            .put("MemorySize", globals.memory())
            .put("Timeout", globals.timeout());
    return Document.mapping().put("Function", withVariables(function, environments.shared()));
  }

  void add(Lambda lambda) {
    String id = lambda.logicalId();
    if (stack.has(id)) {
      return; // Validation reports two functions of one name, once rather than for each part.
    }
    FunctionOptions options = lambda.options();
    Document.Builder properties =
        Cfn.entry("CodeUri", uri(Objects.requireNonNull(code.functions().get(id), id)))
            .put("Handler", "bootstrap.handler")
            .put("MemorySize", options.memory())
            .put("Timeout", options.timeout());
    options.description().ifPresent(text -> properties.put("Description", text));
    properties
        .put("Architectures", Document.texts(List.of(options.architecture())))
        .put("LoggingConfig", Cfn.entry("LogGroup", Cfn.ref(LogicalIds.logGroup(id))));
    withVariables(properties, environments.own(lambda));
    putIfAny(properties, "Layers", layers(lambda));
    Events events = new Events(lambda, addresses, stack);
    putIfAny(properties, "Policies", policies(lambda, events));
    if (!events.samEvents().entries().isEmpty()) {
      properties.put("Events", events.samEvents());
    }
    capacity(lambda, properties);
    if (options.tracing()) {
      properties.put("Tracing", "Active");
    }
    options.vpc().ifPresent(vpc -> properties.put("VpcConfig", vpc(vpc)));
    if (options.dlq()) {
      properties.put(
          "DeadLetterQueue",
          Document.mapping()
              .put("Type", "SQS")
              .put("TargetArn", Cfn.getAtt(deadLetters(lambda), "Arn")));
    }
    Cfn.taggedByName(properties, project.settings());
    stack.add(id, Cfn.resource("AWS::Serverless::Function", properties), lambda.source());
    stack.reserve(id + "Role", lambda.source());
    new Monitoring(project.settings(), stack).add(lambda);
  }

  private void capacity(Lambda lambda, Document.Builder properties) {
    FunctionOptions options = lambda.options();
    options
        .ephemeralStorage()
        .ifPresent(
            size -> properties.put("EphemeralStorage", Document.mapping().put("Size", size)));
    options
        .reservedConcurrency()
        .ifPresent(most -> properties.put("ReservedConcurrentExecutions", most));
    options
        .provisionedConcurrency()
        .map(warm -> Document.mapping().put("ProvisionedConcurrentExecutions", warm))
        .ifPresent(config -> properties.put("ProvisionedConcurrencyConfig", config));
    if (options.snapStart()) {
      properties.put("SnapStart", Document.mapping().put("ApplyOn", "PublishedVersions"));
    }
    if (options.hasAlias()) {
      properties.put("AutoPublishAlias", "live").put("AutoPublishAliasAllProperties", true);
      stack.reserve(lambda.logicalId() + "Aliaslive", lambda.source());
      stack.count(1);
    }
  }

  private List<Document> policies(Lambda lambda, Events events) {
    Grants grants = new Grants(addresses, project.settings());
    List<Permission> permissions = new ArrayList<>();
    lambda.grants().forEach(grant -> permissions.addAll(grants.of(grant)));
    permissions.addAll(events.permissions());
    permissions.addAll(grants.toLoad(Variables.of(project, lambda)));
    return Policies.of(
        lambda,
        permissions,
        resolved(lambda, "policies", lambda.options().policies()),
        diagnostics);
  }

  /** The shared dependencies come last, so that they win over a copy in another layer. */
  private List<Document> layers(Lambda lambda) {
    List<Document> all = resolved(lambda, "layers", lambda.options().layers());
    for (CodeLocations.Layer layer : layers.getOrDefault(lambda.logicalId(), List.of())) {
      all.add(Cfn.ref(layer.logicalId()));
      if (!stack.has(layer.logicalId())) {
        Document.Builder properties =
            Cfn.entry("ContentUri", uri(layer.content()))
                .put(
                    "CompatibleRuntimes",
                    Document.texts(List.of(project.settings().globals().runtime())))
                .put(
                    "CompatibleArchitectures",
                    Document.texts(List.of(lambda.options().architecture())))
                .put("RetentionPolicy", "Delete");
        stack.add(
            layer.logicalId(),
            Cfn.resource("AWS::Serverless::LayerVersion", properties),
            lambda.source());
      }
    }
    if (all.size() > MAX_LAYERS) {
      diagnostics.report(
          Code.E51,
          lambda.options().origin().at("layers"),
          "a function would have " + all.size() + " layers, and Lambda allows " + MAX_LAYERS,
          "merge or remove layers");
    }
    return all;
  }

  private List<Document> resolved(Lambda lambda, String argument, List<Document> documents) {
    List<Document> resolved = new ArrayList<>();
    for (Document document : documents) {
      Span source = lambda.options().origin().at(argument + "." + resolved.size());
      resolved.add(references.resolve(document, source));
    }
    return resolved;
  }

  /** The logical ID of the dead-letter queue that a feature's functions share. */
  private String deadLetters(Lambda lambda) {
    String feature = lambda.feature().orElse("app");
    String id = LogicalIds.function(feature) + "DLQ";
    if (!stack.has(id)) {
      String name =
          NOT_IN_A_QUEUE_NAME.matcher(feature).find() ? LogicalIds.pascal(feature) : feature;
      String ending = "-" + name + "-dlq";
      Document.Builder properties = Document.mapping();
      // Where the usual stack's name leaves no room, CloudFormation makes up one that fits.
      Settings settings = project.settings();
      if ((settings.name() + "-" + settings.stage() + ending).length()
          <= Resource.Queue.LONGEST_NAME) {
        properties.put("QueueName", Cfn.sub("${AWS::StackName}" + ending));
      }
      properties
          .put("MessageRetentionPeriod", DataResources.DEAD_LETTER_RETENTION)
          .put("SqsManagedSseEnabled", true);
      stack.add(
          id,
          Cfn.resource("AWS::SQS::Queue", Cfn.tagged(properties, settings))
              .put("DeletionPolicy", "Delete")
              .put("UpdateReplacePolicy", "Delete"),
          lambda.options().origin().at("dlq"));
    }
    return id;
  }

  private static Document.Builder vpc(Vpc vpc) {
    return Cfn.entry("SubnetIds", Document.texts(vpc.subnetIds()))
        .put("SecurityGroupIds", Document.texts(vpc.securityGroupIds()));
  }

  private static Document uri(CodeLocations.Location location) {
    return location instanceof CodeLocations.S3 object
        ? Document.mapping().put("Bucket", object.bucket()).put("Key", object.key()).build()
        : Document.of(((CodeLocations.Local) location).path());
  }

  private static Document.Builder withVariables(
      Document.Builder properties, Map<String, Document> variables) {
    return variables.isEmpty()
        ? properties
        : properties.put("Environment", Cfn.entry("Variables", new Document.Mapping(variables)));
  }

  private static void putIfAny(Document.Builder properties, String key, List<Document> items) {
    if (!items.isEmpty()) {
      properties.put(key, Document.sequence(items));
    }
  }
}
