package io.deployless.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.Deployless;
import io.deployless.model.Project;
import io.deployless.model.Resource;
import io.deployless.model.Variables;
import io.deployless.testing.TestProject;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A function is granted what its code can reach, and no more. */
class PermissionsTest {
  private static final String SHARED =
      """
      --- requirements.txt
      flask
      --- app/__init__.py
      from flask import Flask
      from app.features.cart.routes import bp as cart
      from app.features.mail.routes import bp as mail
      def create_app():
          app = Flask(__name__)
          app.register_blueprint(cart)
          app.register_blueprint(mail)
          return app
      --- app/shared/tables.py
      import deployless as dpl
      users = dpl.DynamoDB("users")
      orders = dpl.DynamoDB("orders")
      BY_NAME = {"u": users, "o": orders}
      --- app/shared/store.py
      import os
      from . import tables
      def user(): return tables.users.name
      def order(): return tables.orders.name
      def either(key): return tables.BY_NAME[key].name
      def by_variable(): return os.environ["USERS_TABLE"]
      class Users:
          def get(self): return user()
      class Config:
          PEOPLE = os.getenv("USERS_TABLE")
          SALES = os.getenv("ORDERS_TABLE")
      --- app/features/mail/routes.py
      import deployless as dpl
      from flask import Blueprint
      outbox = dpl.SQS("outbox")
      bp = Blueprint("mail", __name__)
      @bp.get("/mail")
      def send(): return outbox.url
      """;

  @TempDir Path root;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "pass | 1 | ``",
        "from app.shared.tables import users | 1 | UsersTable",
        "from app.shared import tables | tables.orders.name | OrdersTable",
        "import app.shared.tables | app.shared.tables.users.name | UsersTable",
        "from app.shared.store import user | user() | UsersTable",
        "from app.shared import store | store.order() | OrdersTable",
        "from app.shared.store import * | order() | OrdersTable",
        "from app.shared.store import Users | Users().get() | UsersTable",
        "from app.shared.store import by_variable | by_variable() | UsersTable",
        "from app.shared.store import either | either('u') | OrdersTable UsersTable",
        "from app.shared.tables import BY_NAME | BY_NAME['u'].name | OrdersTable UsersTable",
        "from app.shared import tables | tables.BY_NAME['u'].name | UsersTable",
        "from app.shared.store import Config | Config.SALES | OrdersTable",
        "from app.features.mail.routes import send | send() | OutboxQueue",
        "from app.features.mail.routes import bp as other | other.name | ``",
      })
  void aFeatureGetsWhatItRefersTo(String imports, String use, String expected) {
    Project project = compile(imports + "\n@bp.get('/cart')\ndef view(): return " + use);

    assertThat(grants(project, "CartFunction").replace(":crud", "")).isEqualTo(expected);
    assertThat(grants(project, "MailFunction")).isEqualTo("OutboxQueue:crud");
  }

  @Test
  void anImportInsideAViewCounts() {
    Project project =
        compile(
            "@bp.get('/cart')\ndef view():\n    from app.shared.store import order\n    return order()");

    assertThat(grants(project, "CartFunction")).isEqualTo("OrdersTable:crud");
  }

  @Test
  void anAppWideHookBringsItsResourcesToEveryWebFunction() {
    Project project =
        compile(
            """
        from app.shared import store
        @bp.before_app_request
        def check(): store.user()
        @bp.get('/cart')
        def view(): return store.order()
        """);

    assertThat(grants(project, "MailFunction")).isEqualTo("OutboxQueue:crud UsersTable:crud");
  }

  @Test
  void ownFunctionsInheritTheirFeaturesGrantsAndMayChangeThem() {
    Project project =
        compile(
            """
        from app.shared.tables import orders, users
        dpl.configure(resources={"users": (users, "read")}, env={"MODE": "cart"})
        @dpl.route()
        @bp.get('/cart')
        def view(): return ''
        @dpl.cron(schedule="rate(1 hour)", resources={"orders": (orders, "write")})
        def tidy(event, context): pass
        """);

    assertThat(grants(project, "ViewFunction")).isEqualTo("OrdersTable:crud UsersTable:read");
    assertThat(grants(project, "TidyFunction")).isEqualTo("OrdersTable:write UsersTable:read");
    assertThat(Variables.of(project, project.lambda("TidyFunction").orElseThrow()).literals())
        .containsEntry("MODE", "cart");
  }

  @Test
  void aVariableThatIsReadOnImportComesWithoutThePermission() {
    Project project =
        compile(
            "from app.shared.store import user\n@bp.get('/cart')\ndef view(): return user()\n@bp.get('/o')\ndef o(): return ''");

    assertThat(project.lambda("CartFunction").orElseThrow().visible())
        .extracting(Resource::logicalId)
        .containsExactly("OrdersTable");
    assertThat(grants(project, "CartFunction")).isEqualTo("UsersTable:crud");
  }

  @Test
  void aResourcesOwnVariableMayGiveItsName() {
    Project project =
        compile(
            "import os\ncarts = dpl.DynamoDB(os.getenv('CARTS_TABLE', 'carts'))\n@bp.get('/cart')\ndef view(): return ''");

    assertThat(grants(project, "CartFunction")).isEqualTo("CartsTable:crud");
  }

  private Project compile(String cart) {
    new TestProject(root)
        .unpack(SHARED)
        .write(
            "app/features/cart/routes.py",
            "import deployless as dpl\nfrom flask import Blueprint\nbp = Blueprint('cart', __name__)\n"
                + cart
                + "\n");
    return Deployless.at(root).compile().project();
  }

  private static String grants(Project project, String function) {
    return project.lambda(function).orElseThrow().grants().stream()
        .map(grant -> grant.resource().logicalId() + ":" + grant.level())
        .collect(Collectors.joining(" "));
  }
}
