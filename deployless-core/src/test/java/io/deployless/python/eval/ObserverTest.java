package io.deployless.python.eval;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the host is told. */
class ObserverTest {
  @Test
  void importsAndReadsAreReportedInOrder() {
    Run run =
        new Run(
            """
        from pkg import tables
        from pkg.tables import users
        import lib.sub as sub
        tables.orders
        --- pkg/__init__.py
        --- pkg/tables.py
        users = orders = other = 1
        """);
    assertThat(run.events)
        .containsExactly(
            "start main",
            "start pkg",
            "finish pkg",
            "main imports pkg",
            "start pkg.tables",
            "finish pkg.tables",
            "main imports pkg.tables",
            "main imports pkg",
            "main imports pkg.tables",
            "main reads pkg.tables.users",
            "main imports lib",
            "main imports lib.sub",
            "main reads pkg.tables.orders",
            "finish main",
            " imports main");
    assertThat(run.python.modules())
        .extracting(PyModule::name)
        .containsExactly("main", "pkg", "pkg.tables");
  }

  @Test
  void callsOfLibrariesAndChangesToOtherModulesObjectsAreReported() {
    Run run =
        new Run(
            """
        import lib, shared
        own = []
        own.append(1)
        shared.hooks.append(1)
        shared.flag = True
        lib.setting = 1
        lib.start()
        @lib.signal
        def listener(): pass
        class Model(lib.base()): pass
        --- shared.py
        hooks = []
        hooks.append(0)
        """);
    assertThat(run.events)
        .filteredOn(event -> event.matches("main changes .*|shared changes .*|call .*|subclass .*"))
        .containsExactly(
            "main changes list",
            "main changes module",
            "main changes unknown",
            "call lib.start DISCARDED",
            "call lib.signal DECORATOR",
            "call lib.base VALUE",
            "subclass Model");
  }

  @Test
  void aVariableIsMissingOnlyIfNothingCatchesItsAbsence() {
    Run run =
        new Run(
            """
        import os
        try:
            a = os.environ["A"]
        except KeyError:
            a = "default"
        b = os.environ["B"]
        os.environ["C"] = "stored"
        c = os.environ["C"]
        """);
    assertThat(run.events).containsSubsequence("getenv A", "misses B", "getenv C");
    assertThat(Stream.of("a", "b", "c").map(run::text))
        .containsExactly("'default'", "?", "'stored'");
  }

  @Test
  void eachExceptionIsReportedWithItsTracebackAndEvaluationGoesOn() {
    Run run =
        new Run(
            """
        def prefix(options):
            return options["PREFIX"]
        a = prefix({})
        b = a + missing
        c = 3
        """);
    assertThat(run.failures)
        .extracting(failure -> failure.kind() + " " + failure.span() + " " + failure.message())
        .containsExactly(
            "EXCEPTION main.py:2:12 KeyError: 'PREFIX'",
            "EXCEPTION main.py:4:9 NameError: name 'missing' is not defined");
    assertThat(run.failures.get(0).traceback())
        .extracting(entry -> entry.function() + " " + entry.span().line())
        .containsExactly("prefix 2", "<module> 3");
    assertThat(Stream.of("a", "b", "c").map(run::text)).containsExactly("?", "?", "3");
  }

  @Test
  void theHostGetsAnUnknownInPlaceOfAnException() {
    Run run = new Run("def create():\n    raise RuntimeError('no database')\n");
    assertThat(run.python.call(run.get("create"))).isInstanceOf(Unknown.class);
    assertThat(run.failures)
        .extracting(Failure::message)
        .containsExactly("RuntimeError: no database");
  }

  @Test
  void aFaultInAModelCostsOneStatement() {
    Run run = new Run("def use(model):\n    a = model()\n    return a, 2\n");
    Value faulty = new NativeFunction("faulty", call -> call.positional().get(0).value());
    PyTuple result = (PyTuple) run.python.call(run.get("use"), faulty);
    assertThat(result.items()).extracting(Value::typeName).containsExactly("unknown", "int");
    assertThat(run.failures).extracting(Failure::kind).containsExactly(Failure.Kind.INTERNAL);
  }
}
