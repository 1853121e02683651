package io.deployless.deploy.account;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.ProfileCredentialsProvider;
import software.amazon.awssdk.awscore.client.builder.AwsClientBuilder;
import software.amazon.awssdk.awscore.client.builder.AwsSyncClientBuilder;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.profiles.ProfileFile;
import software.amazon.awssdk.regions.PartitionMetadata;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.regions.providers.DefaultAwsRegionProviderChain;
import software.amazon.awssdk.services.acm.AcmClient;
import software.amazon.awssdk.services.apigateway.ApiGatewayClient;
import software.amazon.awssdk.services.cloudformation.CloudFormationClient;
import software.amazon.awssdk.services.cloudwatchlogs.CloudWatchLogsClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.kms.KmsClient;
import software.amazon.awssdk.services.lambda.LambdaClient;
import software.amazon.awssdk.services.route53.Route53Client;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.sqs.SqsClient;
import software.amazon.awssdk.services.ssm.SsmClient;
import software.amazon.awssdk.services.sts.StsClient;
import software.amazon.awssdk.services.sts.model.GetCallerIdentityResponse;
import software.amazon.awssdk.utils.SdkAutoCloseable;

/** One account and region. A client is made when first used, as each takes time to load. */
public final class Aws implements AutoCloseable {
  private static final int ATTEMPTS = 6;
  private static final Duration TIMEOUT = Duration.ofMinutes(1);
  private static final Duration LONGEST_INVOCATION = Duration.ofMinutes(16);

  private final Connection connection;
  private final Region region;
  private final AwsCredentialsProvider credentials;
  private final Redactor redactor;
  private final Map<List<Object>, SdkAutoCloseable> clients = new ConcurrentHashMap<>();
  private @Nullable GetCallerIdentityResponse identity;

  /** Finds the region and the credentials, or fails with E60 or E62. */
  public Aws(Connection connection, Redactor redactor) {
    this.connection = connection;
    this.redactor = redactor;
    checkSettings(connection);
    this.region = region(connection);
    this.credentials = credentials(connection);
  }

  /** The SDK would meet these faults while it builds a client, and throw as if they were bugs. */
  private static void checkSettings(Connection connection) {
    if (connection.endpoint().isEmpty()) {
      connection
          .variable("AWS_ENDPOINT_URL")
          .ifPresent(url -> Connection.endpoint("AWS_ENDPOINT_URL", url));
    }
    try {
      ProfileFile.defaultProfileFile();
    } catch (IllegalArgumentException | UncheckedIOException e) {
      throw new DeploylessException(
          Code.E62,
          Failures.PROJECT,
          "the AWS config or credentials file cannot be read: " + e.getMessage(),
          "correct it; it is usually in ~/.aws");
    }
  }

  private static Region region(Connection connection) {
    String name;
    try {
      name =
          connection
              .namedRegion()
              .orElseGet(
                  () ->
                      DefaultAwsRegionProviderChain.builder()
                          .profileName(connection.profile().orElse(null))
                          .build()
                          .getRegion()
                          .id());
    } catch (SdkException e) {
      throw new DeploylessException(
          Code.E62,
          Failures.PROJECT,
          "no AWS region is set",
          "pass -Ddeployless.region=us-east-1, set AWS_REGION, or give the profile a region");
    }
    if (!name.matches("[a-z]+(-[a-z]+)+-[0-9]+")) {
      throw new DeploylessException(
          Code.E60,
          Failures.PROJECT,
          "'" + name + "' is not the name of a region",
          "write it like us-east-1");
    }
    return Region.of(name);
  }

  /** A profile that is asked for by name beats keys in the environment, as in the AWS CLI. */
  private static AwsCredentialsProvider credentials(Connection connection) {
    Optional<String> profile = connection.profile();
    try {
      AwsCredentialsProvider provider =
          profile.isPresent()
              ? ProfileCredentialsProvider.create(profile.get())
              : DefaultCredentialsProvider.builder().build();
      provider.resolveCredentials();
      return provider;
    } catch (RuntimeException e) {
      // Providers throw several unrelated types, and some of their messages list whole profiles.
      String reason =
          String.valueOf(e.getMessage())
              .replaceAll("(?s):? ?(ProfileFile|AwsCredentialsProviderChain)\\(.*", "");
      throw new DeploylessException(
          Code.E62,
          Failures.PROJECT,
          profile
              .map(name -> "the AWS profile '" + name + "' gives no credentials: " + reason)
              .orElse("no AWS credentials were found, or they have expired"),
          Failures.SIGN_IN);
    }
  }

  public Connection connection() {
    return connection;
  }

  public Redactor redactor() {
    return redactor;
  }

  public String region() {
    return region.id();
  }

  /** Such as {@code amazonaws.com}. */
  public String urlSuffix() {
    return PartitionMetadata.of(region).dnsSuffix();
  }

  public String partition() {
    return PartitionMetadata.of(region).id();
  }

  public synchronized GetCallerIdentityResponse identity() {
    if (identity == null) {
      identity = client(StsClient.class, StsClient::builder).getCallerIdentity();
    }
    return identity;
  }

  public String account() {
    return identity().account();
  }

  public CloudFormationClient cloudFormation() {
    return client(CloudFormationClient.class, CloudFormationClient::builder);
  }

  /** The URL of the emulator that stands in for S3, if one does. */
  public Optional<String> s3Endpoint() {
    return connection
        .endpoint()
        .map(URI::toString)
        .or(() -> connection.variable("AWS_ENDPOINT_URL_S3"))
        .or(() -> connection.variable("AWS_ENDPOINT_URL"));
  }

  public S3Client s3() {
    return client(
        S3Client.class,
        () ->
            S3Client.builder()
                .forcePathStyle(s3Endpoint().isPresent())
                .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                .serviceConfiguration(s3 -> s3.chunkedEncodingEnabled(false)));
  }

  public SsmClient ssm() {
    return client(SsmClient.class, SsmClient::builder);
  }

  public DynamoDbClient dynamoDb() {
    return client(DynamoDbClient.class, DynamoDbClient::builder);
  }

  public SqsClient sqs() {
    return client(SqsClient.class, SqsClient::builder);
  }

  public KmsClient kms() {
    return client(KmsClient.class, KmsClient::builder);
  }

  public ApiGatewayClient apiGateway() {
    return client(ApiGatewayClient.class, ApiGatewayClient::builder);
  }

  public CloudWatchLogsClient logs() {
    return client(CloudWatchLogsClient.class, CloudWatchLogsClient::builder);
  }

  public Route53Client route53() {
    return client(Route53Client.class, Route53Client::builder);
  }

  public AcmClient acm(String in) {
    return client(AcmClient.class, AcmClient::builder, Region.of(in), ATTEMPTS, TIMEOUT);
  }

  /** It never retries, because a second attempt would run the user's function twice. */
  public LambdaClient lambda() {
    return client(LambdaClient.class, LambdaClient::builder, region, 1, LONGEST_INVOCATION);
  }

  private <
          B extends AwsClientBuilder<B, C> & AwsSyncClientBuilder<B, C>, C extends SdkAutoCloseable>
      C client(Class<C> type, Supplier<B> builders) {
    return client(type, builders, region, ATTEMPTS, TIMEOUT);
  }

  private <
          B extends AwsClientBuilder<B, C> & AwsSyncClientBuilder<B, C>, C extends SdkAutoCloseable>
      C client(Class<C> type, Supplier<B> builders, Region in, int attempts, Duration timeout) {
    return type.cast(
        clients.computeIfAbsent(
            List.of(type, in),
            key -> {
              B builder =
                  builders
                      .get()
                      .region(in)
                      .credentialsProvider(credentials)
                      .httpClientBuilder(
                          UrlConnectionHttpClient.builder()
                              .connectionTimeout(Duration.ofSeconds(10))
                              .socketTimeout(timeout))
                      .overrideConfiguration(
                          settings ->
                              settings
                                  .defaultProfileName(connection.profile().orElse(null))
                                  .retryStrategy(
                                      AwsRetryStrategy.standardRetryStrategy().toBuilder()
                                          .maxAttempts(attempts)
                                          .build()));
              connection.endpoint().ifPresent(builder::endpointOverride);
              return builder.build();
            }));
  }

  @Override
  public void close() {
    clients.values().forEach(SdkAutoCloseable::close);
    if (credentials instanceof SdkAutoCloseable closeable) {
      closeable.close();
    }
  }
}
