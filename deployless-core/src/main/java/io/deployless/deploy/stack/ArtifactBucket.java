package io.deployless.deploy.stack;

import io.deployless.bundle.pack.Packaged;
import io.deployless.deploy.account.Aws;
import io.deployless.deploy.account.Concurrently;
import io.deployless.deploy.account.Failures;
import io.deployless.deploy.account.SamConfig;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.model.Document;
import io.deployless.model.DocumentJson;
import io.deployless.progress.Progress;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.model.BucketAlreadyOwnedByYouException;
import software.amazon.awssdk.services.s3.model.S3Exception;
import software.amazon.awssdk.services.s3.model.ServerSideEncryption;
import software.amazon.awssdk.services.s3.model.ServerSideEncryptionRule;

/** The bucket that holds zips and templates, each under its own digest. */
public final class ArtifactBucket {
  private final Aws aws;
  private final SamConfig config;
  private final String prefix;
  private final Optional<String> configured;

  public ArtifactBucket(Aws aws, SamConfig config, String project) {
    this.aws = aws;
    this.config = config;
    this.prefix =
        config
                .text("s3_prefix")
                .orElse(project)
                .replaceAll("^/+|/+$", "")
                .replaceAll("[^\\w./-]", "-")
            + "/";
    this.configured = config.text("s3_bucket");
  }

  public String name() {
    return configured.orElseGet(() -> "deployless-" + aws.account() + "-" + aws.region());
  }

  /** The folder in it that holds this project's objects. */
  public String folder() {
    return prefix.substring(0, prefix.length() - 1);
  }

  public String key(Packaged.Archive zip) {
    return prefix + zip.sha256() + ".zip";
  }

  /** Anyone can take a bucket name that can be predicted, so each request names its owner. */
  private @Nullable String owner() {
    return configured.isPresent() ? null : aws.account();
  }

  /** Creates the bucket if need be. Its policy comes last, and marks it as completely set up. */
  public void prepare(Progress progress) {
    if (configured.isPresent()) {
      return;
    }
    try {
      aws.s3().getBucketPolicy(get -> get.bucket(name()).expectedBucketOwner(owner()));
      return;
    } catch (S3Exception e) {
      if (Failures.code(e).equals("AccessDenied")) {
        throw new DeploylessException(
            Code.E64,
            Failures.PROJECT,
            "the artifact bucket "
                + name()
                + " belongs to another account, or the deployer may not read its policy",
            "allow s3:GetBucketPolicy on it, or name a bucket of your own as s3_bucket in samconfig.toml");
      } else if (Failures.code(e).equals("NoSuchBucket")) {
        create(progress);
      } else if (e.statusCode() != 404) {
        throw e;
      }
    }
    aws.s3()
        .putPublicAccessBlock(
            put ->
                put.bucket(name())
                    .expectedBucketOwner(owner())
                    .publicAccessBlockConfiguration(
                        block ->
                            block
                                .blockPublicAcls(true)
                                .ignorePublicAcls(true)
                                .blockPublicPolicy(true)
                                .restrictPublicBuckets(true)));
    ServerSideEncryptionRule rule =
        ServerSideEncryptionRule.builder()
            .applyServerSideEncryptionByDefault(by -> by.sseAlgorithm(ServerSideEncryption.AES256))
            .build();
    aws.s3()
        .putBucketEncryption(
            put ->
                put.bucket(name())
                    .expectedBucketOwner(owner())
                    .serverSideEncryptionConfiguration(encryption -> encryption.rules(rule)));
    // An emulator on plain HTTP would lock the deployer out.
    if (aws.s3Endpoint().filter(url -> url.startsWith("http:")).isEmpty()) {
      aws.s3()
          .putBucketPolicy(
              put -> put.bucket(name()).expectedBucketOwner(owner()).policy(tlsOnly()));
    }
  }

  private void create(Progress progress) {
    progress.status("Creating the artifact bucket " + name());
    try {
      aws.s3().createBucket(request -> request.bucket(name()));
    } catch (BucketAlreadyOwnedByYouException e) {
      progress.detail("Another deploy has just created it");
    }
  }

  private String tlsOnly() {
    String arn = "arn:" + aws.partition() + ":s3:::" + name();
    Document statement =
        Document.mapping()
            .put("Effect", "Deny")
            .put("Principal", "*")
            .put("Action", "s3:*")
            .put("Resource", Document.texts(List.of(arn, arn + "/*")))
            .put(
                "Condition",
                Document.mapping()
                    .put(
                        "Bool",
                        Document.mapping()
                            .put("aws:SecureTransport", "false")
                            .put("aws:PrincipalIsAWSService", "false")))
            .build();
    return DocumentJson.compact(
        Document.mapping()
            .put("Version", "2012-10-17")
            .put("Statement", Document.sequence(statement))
            .build());
  }

  /** Uploads the zips that are not there yet, several at a time. */
  public void upload(Packaged packaged, Progress progress) {
    Map<String, Packaged.Archive> zips = new LinkedHashMap<>();
    Map<String, String> names = new HashMap<>();
    packaged
        .archives()
        .forEach(
            (id, zip) -> {
              zips.put(key(zip), zip);
              names.put(key(zip), id);
            });
    List<Boolean> sent =
        Concurrently.map(
            zips.values(),
            zip -> {
              boolean put =
                  put(key(zip), zip.sha256(), zip.size(), () -> RequestBody.fromFile(zip.path()));
              progress.detail(
                  (put ? "Uploaded " : "Already there: ")
                      + names.get(key(zip))
                      + " as "
                      + key(zip));
              return put;
            });
    int count = Collections.frequency(sent, true);
    progress.status(
        "Uploaded "
            + count
            + " of "
            + zips.size()
            + " zips to "
            + name()
            + (count < zips.size() ? "; the rest were there" : ""));
  }

  /** Uploads a template, and returns the address that CloudFormation reads it from. */
  public String upload(String template) {
    byte[] bytes = template.getBytes(StandardCharsets.UTF_8);
    String sha256;
    try {
      sha256 = HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
    String key = prefix + sha256 + ".json";
    put(key, sha256, bytes.length, () -> RequestBody.fromBytes(bytes));
    return "https://s3." + aws.region() + "." + aws.urlSuffix() + "/" + name() + "/" + key;
  }

  /** S3 checks the digest, so an object never differs from what its key says. */
  private boolean put(String key, String sha256, long size, Supplier<RequestBody> body) {
    try {
      if (aws.s3()
              .headObject(get -> get.bucket(name()).key(key).expectedBucketOwner(owner()))
              .contentLength()
          == size) {
        return false;
      }
    } catch (S3Exception e) {
      // Without s3:ListBucket, a missing object is 403.
      if (e.statusCode() != 404 && e.statusCode() != 403) {
        throw e;
      }
    }
    Optional<String> kmsKey = config.text("kms_key_id");
    aws.s3()
        .putObject(
            put ->
                put.bucket(name())
                    .key(key)
                    .expectedBucketOwner(owner())
                    .checksumSHA256(
                        Base64.getEncoder().encodeToString(HexFormat.of().parseHex(sha256)))
                    .serverSideEncryption(kmsKey.isPresent() ? ServerSideEncryption.AWS_KMS : null)
                    .ssekmsKeyId(kmsKey.orElse(null)),
            body.get());
    return true;
  }
}
