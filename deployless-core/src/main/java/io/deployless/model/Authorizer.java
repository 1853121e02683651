package io.deployless.model;

import java.util.List;

/** The {@code api.auth} section. */
public sealed interface Authorizer {

  /** The value of the {@code type} key. */
  String type();

  /** Tokens of a Cognito user pool. */
  record Cognito(String name, String userPoolArn, List<String> scopes) implements Authorizer {
    @Override
    public String type() {
      return "cognito";
    }
  }

  /** A Lambda function that judges the token in a header. */
  record Custom(String name, String functionArn, int ttl, String header) implements Authorizer {
    @Override
    public String type() {
      return "lambda";
    }
  }

  /** Requests signed with AWS credentials. */
  record Iam() implements Authorizer {
    @Override
    public String type() {
      return "iam";
    }
  }
}
