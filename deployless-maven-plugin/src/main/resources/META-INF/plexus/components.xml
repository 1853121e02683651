<?xml version="1.0" encoding="UTF-8"?>
<!-- Defines <packaging>deployless</packaging>. -->
<component-set>
  <components>
    <component>
      <role>org.apache.maven.lifecycle.mapping.LifecycleMapping</role>
      <role-hint>deployless</role-hint>
      <implementation>org.apache.maven.lifecycle.mapping.DefaultLifecycleMapping</implementation>
      <configuration>
        <lifecycles>
          <lifecycle>
            <id>default</id>
            <phases>
              <validate>io.deployless:deployless-maven-plugin:validate</validate>
              <package>io.deployless:deployless-maven-plugin:package</package>
              <deploy>io.deployless:deployless-maven-plugin:deploy</deploy>
            </phases>
          </lifecycle>
        </lifecycles>
      </configuration>
    </component>
  </components>
</component-set>
