package io.deployless.validation;

import io.deployless.model.Resource;
import java.util.List;
import java.util.regex.Pattern;

/** The rules for a KMS key. */
final class KeyRules {
  static final int LONGEST_ALIAS = 256;
  static final String ARN = "arn:aws[a-z-]*:kms:[a-z0-9-]+:[0-9]+:(?:key|alias)/[A-Za-z0-9/_-]+";

  private static final Pattern ALIAS = Pattern.compile("(?!aws/)[A-Za-z0-9/_-]+");
  private static final Pattern EXISTING =
      Pattern.compile("[A-Za-z0-9-]+|alias/[A-Za-z0-9/_-]+|" + ARN);
  private static final String ENCRYPT = "ENCRYPT_DECRYPT";
  private static final String SIGN = "SIGN_VERIFY";
  private static final String MAC = "GENERATE_VERIFY_MAC";
  private static final List<String> SPECS =
      List.of(
          "SYMMETRIC_DEFAULT",
          "RSA_2048",
          "RSA_3072",
          "RSA_4096",
          "ECC_NIST_P256",
          "ECC_NIST_P384",
          "ECC_NIST_P521",
          "ECC_SECG_P256K1",
          "ECC_NIST_EDWARDS25519",
          "ML_DSA_44",
          "ML_DSA_65",
          "ML_DSA_87",
          "HMAC_224",
          "HMAC_256",
          "HMAC_384",
          "HMAC_512");
  private static final int LONGEST_DESCRIPTION = 8192;

  private KeyRules() {}

  static void check(Resource.Key key, Checks checks) {
    boolean knownUsage = checks.oneOf("key_usage", key.usage(), List.of(ENCRYPT, SIGN, MAC));
    if (key.existingId().isPresent()) {
      checks.form(
          "existing_key_id",
          key.existingId().get(),
          EXISTING,
          "a key's ID or ARN, or an alias that starts with alias/");
      return;
    }
    key.alias()
        .ifPresent(
            alias ->
                checks.form(
                    "alias",
                    alias,
                    ALIAS,
                    "only letters, digits, -, _ and /, and do not start with aws/"));
    key.description().ifPresent(text -> checks.text("description", text, LONGEST_DESCRIPTION));
    if (!checks.oneOf("key_spec", key.spec(), SPECS)) {
      return;
    }
    List<String> usages = usages(key);
    checks.require(
        !knownUsage || usages.contains(key.usage()),
        checks.has("key_usage") ? "key_usage" : "key_spec",
        "a key of the spec " + key.spec() + " cannot be used for " + key.usage(),
        "set key_usage to " + String.join(" or ", usages) + ", or choose another key_spec");
    checks.require(
        key.symmetric() || !key.rotation().orElse(false),
        "enable_rotation",
        "KMS cannot rotate a key of the spec " + key.spec(),
        "remove enable_rotation");
  }

  private static List<String> usages(Resource.Key key) {
    if (key.symmetric()) {
      return List.of(ENCRYPT);
    } else if (key.spec().startsWith("RSA_")) {
      return List.of(ENCRYPT, SIGN);
    }
    return List.of(key.spec().startsWith("HMAC_") ? MAC : SIGN);
  }
}
