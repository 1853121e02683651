package io.deployless.template;

import io.deployless.model.Document;
import io.deployless.model.EnvValue;
import io.deployless.model.Grant;
import io.deployless.model.LogicalIds;
import io.deployless.model.Resource;
import io.deployless.model.Settings;
import io.deployless.model.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** What each permission level allows on each kind of resource. */
final class Grants {
  static final List<String> POLL =
      actions(
          "sqs",
          "ChangeMessageVisibility ChangeMessageVisibilityBatch DeleteMessage DeleteMessageBatch"
              + " GetQueueAttributes ReceiveMessage");

  private static final String TABLE_READ = "GetItem Scan Query BatchGetItem DescribeTable";
  private static final String TABLE_WRITE = "PutItem UpdateItem BatchWriteItem";
  private static final String BUCKET_READ =
      "GetObject ListBucket GetBucketLocation GetObjectVersion GetLifecycleConfiguration";
  private static final String BUCKET_WRITE =
      "PutObject PutObjectAcl AbortMultipartUpload ListMultipartUploadParts";
  private static final String PARAMETER_READ = "GetParameter GetParameters GetParametersByPath";
  private static final String SECRETS_MANAGER = "/aws/reference/secretsmanager/";
  private static final Pattern KEY_ID = Pattern.compile("[0-9a-f-]{36}|mrk-[0-9a-f]{32}");

  private final Addresses addresses;
  private final Settings settings;

  Grants(Addresses addresses, Settings settings) {
    this.addresses = addresses;
    this.settings = settings;
  }

  List<Permission> of(Grant grant) {
    Resource resource = grant.resource();
    String arn = addresses.arn(resource);
    if (resource instanceof Resource.Table) {
      return List.of(table(grant.level(), arn, addresses.ref(resource)));
    } else if (resource instanceof Resource.Bucket) {
      return List.of(bucket(grant.level(), arn, addresses.ref(resource)));
    } else if (resource instanceof Resource.Queue) {
      return queue(grant.level(), arn, addresses.attribute(resource, "QueueName").orElseThrow());
    } else if (resource instanceof Resource.Key key) {
      return List.of(onKey(actions("kms", keyActions(key, grant.level())), arn));
    }
    String write = grant.level().equals("write") ? " PutParameter" : "";
    Permission access = Permission.of(actions("ssm", PARAMETER_READ + write), arn);
    return ((Resource.Parameter) resource).type().equals("SecureString")
        ? List.of(
            access, throughSsm(write.isEmpty() ? "Decrypt" : "Decrypt Encrypt", "*", List.of(arn)))
        : List.of(access);
  }

  /** What a function needs to load its secure variables when it starts. */
  List<Permission> toLoad(Variables variables) {
    List<Permission> needed = new ArrayList<>();
    List<String> secrets = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (EnvValue.Parameter parameter : variables.loadedAtStart().values()) {
      String name = parameter.name();
      String arn = Addresses.parameterArn(name);
      if (name.startsWith(settings.secretPrefix() + "SECRET_")
          && settings.secretsKms().isPresent()) {
        secrets.add(arn);
      } else {
        others.add(arn);
      }
      needed.add(Permission.of(actions("ssm", "GetParameters"), arn));
      if (name.startsWith(SECRETS_MANAGER)) {
        String secret = Cfn.literal(name.substring(SECRETS_MANAGER.length()));
        needed.add(
            Permission.of(
                actions("secretsmanager", "GetSecretValue"),
                Cfn.arnPrefix("secretsmanager") + "secret:" + secret + "-??????"));
      }
    }
    if (!secrets.isEmpty()) {
      String key = settings.secretsKms().orElseThrow();
      boolean byId = KEY_ID.matcher(key).matches() || key.contains(":key/");
      String all = Addresses.parameterArn(settings.secretPrefix() + "SECRET_*");
      needed.add(throughSsm("Decrypt", byId ? Addresses.keyArn(key) : "*", List.of(all)));
    }
    if (!others.isEmpty()) {
      needed.add(throughSsm("Decrypt", "*", others));
    }
    return needed;
  }

  private static Permission table(String level, String arn, String name) {
    String names =
        switch (level) {
          case "read" -> TABLE_READ;
          case "write" -> TABLE_WRITE;
          default -> TABLE_READ + " " + TABLE_WRITE + " DeleteItem ConditionCheckItem";
        };
    return Permission.of(actions("dynamodb", names), arn, arn + "/index/*")
        .named("DynamoDB" + LogicalIds.pascal(level) + "Policy", "TableName", name);
  }

  /** SAM's templates for writing would let a function expire the whole bucket. */
  private static Permission bucket(String level, String arn, String name) {
    if (level.equals("read")) {
      return Permission.of(actions("s3", BUCKET_READ), arn, arn + "/*")
          .named("S3ReadPolicy", "BucketName", name);
    }
    return level.equals("write")
        ? Permission.of(actions("s3", BUCKET_WRITE), arn + "/*")
        : Permission.of(
            actions("s3", BUCKET_READ + " " + BUCKET_WRITE + " DeleteObject"), arn, arn + "/*");
  }

  private static List<Permission> queue(String level, String arn, String name) {
    List<Permission> allowed = new ArrayList<>();
    if (!level.equals("poll")) {
      allowed.add(
          Permission.of(actions("sqs", "SendMessage*"), arn)
              .named("SQSSendMessagePolicy", "QueueName", name));
    }
    if (!level.equals("send")) {
      allowed.add(Permission.of(POLL, arn).named("SQSPollerPolicy", "QueueName", name));
    }
    allowed.add(Permission.of(actions("sqs", "GetQueueUrl"), arn));
    return allowed;
  }

  private static String keyActions(Resource.Key key, String level) {
    boolean mac = key.usage().equals("GENERATE_VERIFY_MAC");
    String encrypt = key.symmetric() ? "Encrypt GenerateDataKey" : "Encrypt GetPublicKey";
    String sign = mac ? "GenerateMac" : "Sign";
    String verify = mac ? "VerifyMac" : "Verify GetPublicKey";
    return switch (level) {
      case "encrypt" -> encrypt;
      case "decrypt" -> "Decrypt";
      case "sign" -> sign;
      case "verify" -> verify;
      default ->
          (key.usage().equals("ENCRYPT_DECRYPT") ? encrypt + " Decrypt" : sign + " " + verify)
              + " DescribeKey";
    };
  }

  /** IAM knows keys by their own ARN alone, so one that is given by alias takes a condition. */
  private static Permission onKey(List<String> actions, String arn) {
    int alias = arn.indexOf(":alias/");
    if (alias < 0) {
      return Permission.of(actions, arn);
    }
    Document.Builder aliases = Cfn.entry("kms:ResourceAliases", Cfn.sub(arn.substring(alias + 1)));
    return Permission.of(actions, arn.substring(0, alias) + ":key/*")
        .when(Document.mapping().put("ForAnyValue:StringEquals", aliases));
  }

  /** Use of a key, but only by Parameter Store and only for these parameters. */
  private static Permission throughSsm(String names, String key, List<String> parameters) {
    Document.Builder context =
        Document.mapping()
            .put("kms:ViaService", "ssm.*.amazonaws.com*")
            .put(
                "kms:EncryptionContext:PARAMETER_ARN",
                Document.sequence(parameters.stream().distinct().map(Cfn::sub).toList()));
    return Permission.of(actions("kms", names), key)
        .when(Document.mapping().put("StringLike", context));
  }

  private static List<String> actions(String service, String names) {
    return Permission.actions(service, List.of(names.split(" ", -1)));
  }
}
