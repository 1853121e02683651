package io.deployless.python.eval;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is kept of values and calls that cannot be known. */
class UnknownsTest {
  @Test
  void aStringKeepsItsStartAndThePlaceWhereKnowledgeWasLost() {
    Run run =
        new Run(
            """
        from settings import TOKEN
        def prefix(version):
            return f"/api/{version}/" + TOKEN + "/x"
        path = prefix(2)
        --- settings.py
        import os
        TOKEN = os.environ["SECRET"]
        """);
    Unknown path = run.unknown("path");
    assertThat(path.prefix()).contains("/api/2/");
    assertThat(path.description()).isEqualTo("the environment variable SECRET");
    assertThat(path.span()).hasToString("settings.py:2:9");
    assertThat(path.origin().span().line()).isEqualTo(3);
  }

  @Test
  void aLibrarysObjectKeepsItsPathAndWhereItWasMade() {
    Run run =
        new Run(
            """
        from extensions import login
        hook = login.user_loader
        --- extensions.py
        import flask_login as renamed
        login = renamed.LoginManager()
        """);
    assertThat(run.unknown("hook").path()).isEqualTo("flask_login.LoginManager().user_loader");
    assertThat(run.unknown("hook").root().module()).isEqualTo("extensions");
  }

  @Test
  void callsAreConditionalOnlyUntilThePathsMeet() {
    Run run =
        new Run(
            """
        import lib
        def setup():
            effect("before")
            if lib.a:
                effect("then")
                return
            effect("rest")
        setup()
        effect("after")
        for name in ["x", "y"]:
            effect(name)
            if lib.b:
                break
        else:
            effect("else")
        lib.c and effect("and")
        for item in lib.items:
            effect("turn")
        [effect("element") for item in lib.items]
        if lib.a:
            import plugin
        effect("end")
        --- plugin.py
        effect("plugin")
        """);
    assertThat(String.join(" ", run.tags()))
        .isEqualTo("before then? rest? after x y? else? and? turn? element? plugin? end");
    assertThat(run.effects.get(1).condition().orElseThrow().path()).isEqualTo("lib.a");
  }

  @Test
  void aRetryLoopEnds() {
    Run run =
        new Run(
            """
        import lib, time
        while True:
            try:
                lib.connect()
                break
            except lib.Error:
                time.sleep(1)
        effect("after")
        """);
    assertThat(run.failures).isEmpty();
    assertThat(run.tags()).containsExactly("after");
  }

  @Test
  void anOptionalImportLeavesBothValuesAndATestTellsThemApart() {
    Run run =
        new Run(
            """
        try:
            import optional
            mode = "fast"
        except ImportError:
            mode = None
        if mode is not None:
            inside = mode
        chosen = mode or "slow"
        try:
            from own import VALUE
        except ImportError:
            VALUE = 0
        --- own.py
        import required
        VALUE = 1
        """);
    assertThat(Stream.of("mode", "inside", "chosen", "VALUE").map(run::text))
        .containsExactly("'fast'|None", "'fast'", "'fast'|'slow'", "1");
  }

  @Test
  void anUnknownDecoratorLeavesAFunctionThatStandsForTheOriginal() {
    Run run =
        new Run(
            """
        import lib
        class App:
            @lib.field
            def prefix(self):
                return effect("called")
        @lib.traced
        def create():
            return App()
        @lib.inject
        def needs(service):
            pass
        app, name, command, result = create(), create.__name__, create.command, needs()
        prefix = app.prefix
        app.prefix()
        """);
    assertThat(run.failures).isEmpty();
    assertThat(((PyFunction) run.get("create")).decoratorResult().orElseThrow().path())
        .isEqualTo("lib.traced()");
    assertThat(run.get("app").typeName()).isEqualTo("App");
    assertThat(run.unknown("command").path()).isEqualTo("lib.traced().command");
    assertThat(Stream.of("name", "result", "prefix").map(run::text))
        .containsExactly("'create'", "?", "?");
    assertThat(run.tags()).containsExactly("called");
  }

  @Test
  void anUnknownBaseMayAddAndChangeAttributes() {
    Run run =
        new Run(
            """
        import lib
        class User(lib.Model):
            role = "guest"
            def own(self):
                return 1
        user = User(role="admin")
        role, own, query, save, size = user.role, user.own(), User.query, user.save, len(user)
        """);
    assertThat(run.failures).isEmpty();
    assertThat(Stream.of("role", "own", "size").map(run::text)).containsExactly("?", "1", "?");
    assertThat(run.unknown("query").path()).isEqualTo("lib.Model.query");
    assertThat(run.unknown("save").path()).isEqualTo("lib.Model().save");
    assertThat(run.python.findAttribute(run.get("User"), "role")).contains(new PyStr("guest"));
    assertThat(run.python.findAttribute(run.get("User"), "query")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "from lib import *\nx = anything",
        "exec('y = 1')\nx = y",
        "import lib\nglobals().update(lib.names)\nx = y",
        "import lib\nglobals()[lib.name] = 1\nx = y",
        "import lib\nclass C: pass\nc = C()\nlib.fill(c)\nx = c.y",
        "import lib\nclass C: pass\nc = C()\nsetattr(c, lib.name, 1)\nx = c.y",
        "import lib\nd = {}\nfilled = lib.fill(into=d)\nx = d['y']",
        "import lib\nxs = []\nlib.fill(xs)\nx = xs[0]",
        "import lib\nxs = []\nfilled = lib.fill(into=xs)\nx = xs[0]",
        "import lib\n@lib.define\nclass C:\n  y: int = 0\nx = C(1).y",
        "import lib\nclass C(metaclass=lib.Meta): pass\nx = C['y']",
        "import lib\ndef f(y): return y\nx = f(**lib.options)",
        "import os\nx = os.environ['ABSENT']",
        "x = (1).as_integer_ratio",
        "x = 2j * 3",
        "async def f(): return 1\nx = f()",
        "from broken import x\n--- broken.py\ndef (",
        "from pkg.fast import x\n--- pkg/__init__.py\n--- pkg/fast.cpython-313-x86_64-linux-gnu.so\n",
        "from alembic import op as x\n--- alembic/env.py\n"
      })
  void whatMayExistIsUnknownAndNoError(String program) {
    Run run = new Run(program + "\n");
    assertThat(run.failures).isEmpty();
    assertThat(run.text("x")).contains("?");
  }
}
