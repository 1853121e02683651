package io.deployless.validation;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.testing.PythonTools;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PolicyTemplatesTest {
  @Test
  void listsTheTranslatorsTemplates(@TempDir Path folder) {
    assertThat(PolicyTemplates.PARAMETERS.entrySet())
        .map(template -> (template.getKey() + " " + String.join(" ", template.getValue())).strip())
        .containsExactlyInAnyOrderElementsOf(
            PythonTools.script("policy_templates.py", folder).lines().toList());
  }
}
