package io.deployless.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.model.Framework;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiChecksTest {
  @TempDir Path root;

  /** Each setting is on line 3, and the column is that of the first character after the mark. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          cors: {allow_origin: "*", allow_credentials: ^true} | E04 browsers refuse allow_credentials
          cors: {allow_origin: [https://a.example, ^https://b.example/]} | E53 api.cors.allow_origin cannot hold
          cors: {allow_origin: ^"https://a.example'"} | E53 api.cors.allow_origin cannot hold
          cors: {allow_headers: [^"a: b"]} | E53 api.cors.allow_headers cannot hold
          cors: {max_age: ^-1} | E53 api.cors.max_age is -1
          minimum_compression_size: ^-1 | E18 api.minimum_compression_size is -1
          minimum_compression_size: ^10485761 | E18 api.minimum_compression_size is 10485761
          endpoint_type: ^PRIVATE | E53 a private API needs the VPC endpoints
          ^vpc_endpoint_ids: [vpce-1] | E53 api.vpc_endpoint_ids confines only a private API
          auth: {type: cognito, user_pool_arn: ^us-east-1_A} | E53 api.auth.user_pool_arn cannot be
          auth: {type: lambda, function_arn: ^check} | E53 api.auth.function_arn cannot be
          auth: {type: lambda, function_arn: "arn:aws:lambda:us-east-1:1:function:f", ttl: ^3601} | E53 api.auth.ttl is 3601
          auth: {type: lambda, function_arn: "arn:aws:lambda:us-east-1:1:function:f", name: ^api_key} | E53 api.auth.name cannot be
          api_keys: ^my key | E53 api.api_keys cannot be
          {api_keys: true, usage_plan: {rate: ^-1, burst: 1}} | E53 api.usage_plan.rate is -1
          ^usage_plan: {rate: 1, burst: 1} | W08 a usage plan limits only requests that carry
          domain: {domain_name: ^"https://a.example"} | E53 api.domain.domain_name cannot be
          domain: {domain_name: a.example, base_path: ^/api/v1} | E53 api.domain.base_path cannot be
          {endpoint_type: PRIVATE, vpc_endpoint_ids: [vpce-1], ^domain: {domain_name: a.example}} | E53 a private API cannot have a custom domain
          {endpoint_type: EDGE, domain: {domain_name: a.example, certificate_arn: ^"arn:aws:acm:eu-west-1:1:certificate/a"}} | E53 the certificate of an EDGE API
          binary_media_types: [^png] | E53 api.binary_media_types cannot hold
          integration_timeout: ^60 | W09 an integration timeout over 29 s
          {endpoint_type: EDGE, integration_timeout: ^60} | E53 api.integration_timeout is 60
          """)
  void reportsWhatAwsWouldRefuse(String setting, String expected) {
    Model model = new Model(root, Framework.FLASK, "api:\n  " + setting.replace("^", ""));

    assertThat(model.problems())
        .singleElement()
        .asString()
        .startsWith("deployless.yaml:3:" + (setting.indexOf('^') + 3) + ": " + expected);
  }
}
