package io.deployless.local;

import static io.deployless.local.Served.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.testing.TestProject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Edits to a FastAPI project while it is served. */
class ReloadTest {
  private static final String MAIN =
      """
      from fastapi import FastAPI
      from app.features.a.routes import router as a
      from app.features.b.routes import router as b

      app = FastAPI(openapi_url=None)
      app.include_router(a)
      app.include_router(b)
      """;
  private static final String ROUTES =
      """
      import os
      from fastapi import APIRouter

      router = APIRouter()

      @router.get("/%s")
      def show():
          return {"answer": %s, "pid": os.getpid()}
      """;
  private static final String TABLE =
      """
      import boto3
      import deployless as dpl

      notes = dpl.DynamoDB("notes"%s)

      @router.post("/a/{name}")
      def add(name: str):
          table = boto3.resource("dynamodb").Table(notes.name)
          table.put_item(Item={"id": name, "kind": "note"})
          return table.scan(%s)["Count"]
      """;

  @TempDir static Path root;
  private static TestProject project;
  private static Served served;

  @BeforeAll
  static void serve() {
    project = new TestProject(root).write("app/main.py", MAIN).write("requirements.txt", "fastapi");
    restore();
    served = new Served(root, Served.REQUEST, Map.of());
  }

  @AfterEach
  void startAfresh() {
    restore();
    served.log.clear();
  }

  @AfterAll
  static void stop() {
    served.close();
  }

  @Test
  void restartsOnlyTheFunctionThatChanged() throws Exception {
    String other = served.ok("GET /b");

    for (int answer = 2; answer < 4; answer++) {
      save("a", ROUTES.formatted("a", answer));
      assertThat(answer("a")).isEqualTo(String.valueOf(answer));
    }
    assertThat(served.ok("GET /b")).isEqualTo(other);
    assertThat(served.log).anyMatch(line -> line.matches("Rebuilt in \\d+ ms: AFunction"));
  }

  @Test
  void keepsTheLastGoodBuildAndSaysWhyWithoutARequest() throws Exception {
    String before = answer("a");

    save("a", ROUTES.formatted("a", "(5"));

    served.awaitLog("The last good one is still served");
    assertThat(served.log).anyMatch(line -> line.matches("app/features/a/routes.py:8:.* E34 .*"));
    assertThat(answer("a")).isEqualTo(before);
    assertThat(json(served.ok("GET /_deployless/state.json")).get("failed").asBoolean()).isTrue();

    save("a", ROUTES.formatted("a", 5));
    assertThat(answer("a")).isEqualTo("5");
  }

  @Test
  void showsAFailureAtImportInTheUsersFile() throws Exception {
    save("a", ROUTES.formatted("a", 1) + "import not_installed\n");

    assertThat(served.send("GET /a").statusCode()).isEqualTo(502);
    served.awaitLog(root.resolve("app/features/a/routes.py") + "\", line 9");
    served.awaitLog("AFunction (ModuleNotFoundError: No module named 'not_installed')");
  }

  @Test
  void followsVariablesSecretsAndRoutes() throws Exception {
    save("a", ROUTES.formatted("moved", "os.environ['SECRET_WORD']"));
    project
        .write(".env", "SECRET_WORD=first")
        .write("deployless.yaml", "name: two\nenv_file: .env");
    assertThat(answer("moved")).isEqualTo("first");

    project.write(".env", "SECRET_WORD=second");
    assertThat(answer("moved")).isEqualTo("second");
    assertThat(served.send("GET /a").statusCode()).isEqualTo(404);
  }

  @Test
  void createsANewTableAndKeepsItsItemsWhenItChanges() throws Exception {
    String routes = ROUTES.formatted("a", 1);
    save("a", routes + TABLE.formatted("", ""));
    assertThat(served.ok("POST /a/one")).isEqualTo("1");

    save(
        "a",
        routes + TABLE.formatted(", gsi=[{'name': 'kinds', 'pk': 'kind'}]", "IndexName='kinds'"));
    assertThat(served.ok("POST /a/two")).isEqualTo("2");
  }

  @Test
  void buildsAgainAfterAClean() throws Exception {
    answer("a");
    Files.move(root.resolve("target"), root.resolve(".removed"));

    assertThat(answer("b")).isEqualTo("1");
  }

  private static void restore() {
    project.write("deployless.yaml", "name: two\n");
    save("a", ROUTES.formatted("a", 1));
    save("b", ROUTES.formatted("b", 1));
  }

  private static void save(String feature, String text) {
    project.write("app/features/" + feature + "/routes.py", text);
  }

  private static String answer(String path) throws Exception {
    return json(served.ok("GET /" + path)).get("answer").asText();
  }
}
