package io.deployless.deploy.secrets;

import io.deployless.deploy.account.Aws;
import io.deployless.deploy.account.Concurrently;
import io.deployless.model.EnvFile;
import io.deployless.model.Settings;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import software.amazon.awssdk.services.ssm.model.Parameter;
import software.amazon.awssdk.services.ssm.model.ParameterMetadata;
import software.amazon.awssdk.services.ssm.model.ParameterNotFoundException;
import software.amazon.awssdk.services.ssm.model.ParameterStringFilter;
import software.amazon.awssdk.services.ssm.model.ParameterType;
import software.amazon.awssdk.services.ssm.model.ResourceTypeForTagging;
import software.amazon.awssdk.services.ssm.model.Tag;

/** The parameters under one stage's secret prefix. Each carries its stage as a tag. */
public record SecretStore(Aws aws, Settings settings) {
  private static final String STAGE_TAG = "deployless:stage";
  private static final String SSM_KEY = "alias/aws/ssm";
  private static final int DELETES_PER_CALL = 10;
  private static final Pattern KEY_ID =
      Pattern.compile(
          "arn:.*|alias/.*|mrk-\\p{XDigit}{32}|\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  /**
   * A secret as the account has it.
   *
   * @param key the KMS key of a {@code SecureString}
   * @param stage absent if something else wrote it, such as the Python package
   */
  public record Stored(
      EnvFile.Secret value, long version, Optional<String> key, Optional<String> stage) {}

  public String path(String variable) {
    return settings.secretPrefix() + variable;
  }

  /** The key that {@code secrets_kms} names, in a form that KMS takes. */
  public Optional<String> key() {
    return settings.secretsKms().map(key -> KEY_ID.matcher(key).matches() ? key : "alias/" + key);
  }

  /**
   * The variables of the prefix's own {@code SECRET_} children, each with its key if it has one.
   */
  Map<String, Optional<String>> list() {
    String prefix = settings.secretPrefix();
    ParameterStringFilter children =
        ParameterStringFilter.builder()
            .key("Path")
            .option("OneLevel")
            .values(prefix.substring(0, prefix.length() - 1))
            .build();
    Map<String, Optional<String>> found = new TreeMap<>();
    for (var page :
        aws.ssm()
            .describeParametersPaginator(list -> list.parameterFilters(children).maxResults(50))) {
      for (ParameterMetadata parameter : page.parameters()) {
        if (parameter.name().matches(Pattern.quote(prefix) + "SECRET_[^/]*")) {
          Optional<String> key =
              Optional.of(Objects.requireNonNullElse(parameter.keyId(), SSM_KEY));
          found.put(
              parameter.name().substring(prefix.length()),
              key.filter(any -> parameter.type() == ParameterType.SECURE_STRING));
        }
      }
    }
    return found;
  }

  /** Those of the variables that are stored. */
  Map<String, Stored> read(Collection<String> variables) {
    Map<String, Stored> found = new ConcurrentHashMap<>();
    Map<String, Optional<String>> keys = variables.isEmpty() ? Map.of() : list();
    Concurrently.each(
        variables,
        variable -> {
          try {
            Parameter parameter =
                aws.ssm()
                    .getParameter(get -> get.name(path(variable)).withDecryption(true))
                    .parameter();
            aws.redactor().hide(parameter.value());
            // The listing can lag behind a write.
            Optional<String> key =
                keys.getOrDefault(variable, Optional.empty())
                    .or(this::key)
                    .or(() -> Optional.of(SSM_KEY))
                    .filter(any -> parameter.type() == ParameterType.SECURE_STRING);
            found.put(
                variable,
                new Stored(
                    new EnvFile.Secret(parameter.value()),
                    parameter.version(),
                    key,
                    stage(variable)));
          } catch (ParameterNotFoundException absent) {
            found.remove(variable);
          }
        });
    return found;
  }

  Optional<String> stage(String variable) {
    return aws
        .ssm()
        .listTagsForResource(
            list -> list.resourceType(ResourceTypeForTagging.PARAMETER).resourceId(path(variable)))
        .tagList()
        .stream()
        .filter(tag -> tag.key().equals(STAGE_TAG))
        .map(Tag::value)
        .findFirst();
  }

  /** Writes a secret and returns its version. Parameter Store takes tags only with a new one. */
  long put(String variable, EnvFile.Secret value, boolean exists) {
    return aws.ssm()
        .putParameter(
            put ->
                put.name(path(variable))
                    .value(value.reveal())
                    .type(key().isPresent() ? ParameterType.SECURE_STRING : ParameterType.STRING)
                    .keyId(key().orElse(null))
                    .overwrite(exists)
                    .tags(exists ? null : List.of(stageTag())))
        .version();
  }

  /** Marks a secret as this stage's, which makes no new version. */
  void claim(String variable) {
    aws.ssm()
        .addTagsToResource(
            add ->
                add.resourceType(ResourceTypeForTagging.PARAMETER)
                    .resourceId(path(variable))
                    .tags(stageTag()));
  }

  private Tag stageTag() {
    return Tag.builder().key(STAGE_TAG).value(settings.stage()).build();
  }

  void delete(List<String> variables) {
    for (int from = 0; from < variables.size(); from += DELETES_PER_CALL) {
      List<String> paths =
          variables.stream().skip(from).limit(DELETES_PER_CALL).map(this::path).toList();
      aws.ssm().deleteParameters(delete -> delete.names(paths));
    }
  }
}
