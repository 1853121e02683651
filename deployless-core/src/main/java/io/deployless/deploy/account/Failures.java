package io.deployless.deploy.account;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.SourceFile;
import io.deployless.diagnostic.Span;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.core.exception.SdkException;

/** Turns the SDK's exceptions into diagnostics. */
public final class Failures {
  /** Where a diagnostic points when it is about the account and not about a line. */
  public static final Span PROJECT = Span.ofFile("deployless.yaml");

  static final String SIGN_IN =
      "sign in with 'aws sso login', set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or pass -Ddeployless.profile=NAME";

  private static final Set<String> EXPIRED =
      Set.of("ExpiredToken", "ExpiredTokenException", "RequestExpired", "TokenRefreshRequired");
  private static final Set<String> INVALID =
      Set.of(
          "InvalidClientTokenId",
          "InvalidAccessKeyId",
          "InvalidSignatureException",
          "SignatureDoesNotMatch",
          "UnrecognizedClientException");

  private Failures() {}

  /** The place of a goal's option, for a diagnostic that quotes its value. */
  public static Span option(String name, String value) {
    return new SourceFile("-Ddeployless." + name, value).span(0, value.length());
  }

  /** The error code of a reply. */
  public static String code(AwsServiceException failure) {
    return failure.awsErrorDetails() == null
        ? ""
        : Objects.requireNonNullElse(failure.awsErrorDetails().errorCode(), "");
  }

  /** Whether CloudFormation's reply means that the stack or resource does not exist. */
  public static boolean isAbsence(AwsServiceException failure) {
    return code(failure).equals("ValidationError")
        && String.valueOf(failure.getMessage()).contains("does not exist");
  }

  /** Whether the same request may succeed a little later. */
  public static boolean isPassing(SdkException failure) {
    return !(failure instanceof AwsServiceException reply)
        || reply.isThrottlingException()
        || reply.statusCode() >= 500;
  }

  public static Diagnostic explain(SdkException failure, Redactor redactor) {
    if (!(failure instanceof AwsServiceException reply) || reply.awsErrorDetails() == null) {
      return error(
          "AWS cannot be reached: " + redactor.clean(failure.getMessage()),
          "check the network, the region, the credentials and any proxy or endpoint setting");
    }
    String code = code(reply);
    String said =
        reply.awsErrorDetails().serviceName()
            + " answered "
            + (code.isEmpty() ? "HTTP " + reply.statusCode() : code)
            + Optional.ofNullable(reply.awsErrorDetails().errorMessage())
                .map(text -> ": " + redactor.clean(text))
                .orElse("");
    if (EXPIRED.contains(code)) {
      return error(
          "the AWS credentials have expired (" + said + ")",
          "renew them, for instance with 'aws sso login', and run the goal again");
    } else if (INVALID.contains(code)) {
      return error("AWS does not accept the credentials (" + said + ")", SIGN_IN);
    } else if (reply.isThrottlingException()) {
      return error(
          "AWS is still throttling requests after several tries (" + said + ")",
          "run the goal again in a minute");
    } else if (reply.statusCode() == 403 || code.startsWith("AccessDenied")) {
      return error(said, "give the deployer the IAM policy on the manual's Deploying page");
    }
    return error(
        said,
        reply.statusCode() >= 500
            ? "run the goal again"
            : "correct what AWS names, and run the goal again");
  }

  private static Diagnostic error(String message, String fix) {
    return new Diagnostic(Code.E62, PROJECT, message, fix);
  }
}
