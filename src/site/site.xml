<?xml version="1.0" encoding="UTF-8"?>
<site xmlns="http://maven.apache.org/SITE/2.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
      xsi:schemaLocation="http://maven.apache.org/SITE/2.0.0 https://maven.apache.org/xsd/site-2.0.0.xsd"
      name="deployless">
  <bannerLeft name="deployless" href="index.html"/>
  <publishDate position="none"/>
  <version position="none"/>
  <skin>
    <groupId>org.apache.maven.skins</groupId>
    <artifactId>maven-fluido-skin</artifactId>
    <version>2.1.0</version>
  </skin>
  <body>
    <menu name="Start">
      <item name="Getting started" href="index.html"/>
      <item name="Functions and permissions" href="splitting.html"/>
      <item name="Switching" href="switching.html"/>
    </menu>
    <menu name="Run">
      <item name="Running locally" href="serve.html"/>
      <item name="Packaging" href="packaging.html"/>
      <item name="Deploying" href="deploying.html"/>
      <item name="Secrets" href="secrets.html"/>
    </menu>
    <menu name="Reference">
      <item name="Goals" href="goals/plugin-info.html"/>
      <item name="Configuration" href="configuration.html"/>
      <item name="The dpl API" href="dpl.html"/>
      <item name="The API" href="api.html"/>
      <item name="Flask" href="flask.html"/>
      <item name="FastAPI" href="fastapi.html"/>
      <item name="Python" href="python.html"/>
      <item name="Inside a bundle" href="runtime.html"/>
      <item name="Diagnostics" href="diagnostics.html"/>
      <item name="Limits" href="limits.html"/>
      <item name="Performance" href="performance.html"/>
    </menu>
    <menu name="Develop">
      <item name="The library" href="library.html"/>
      <item name="Architecture" href="architecture.html"/>
      <item name="The parser" href="parser.html"/>
      <item name="Fuzzing" href="fuzzing.html"/>
    </menu>
  </body>
</site>
