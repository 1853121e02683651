package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.Known;
import io.deployless.python.eval.Limits;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.PyInt;
import io.deployless.python.eval.PyList;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The finite iterators of {@code itertools}. */
final class Itertools {
  private Itertools() {}

  static void export(PyModule module) {
    NativeFunction chain =
        new NativeFunction(
            "itertools.chain", Known.function(call -> chain(call.positionalValues(), call)));
    chain
        .attributes()
        .put(
            "from_iterable",
            new NativeFunction(
                "itertools.chain.from_iterable",
                Known.function(call -> chain(Known.items(call.value(0), call), call))));
    module
        .define("chain", chain)
        .function("product", Known.function(Itertools::product))
        .function("starmap", Known.function(Itertools::starMap))
        .function("zip_longest", Known.function(Itertools::zipLongest));
  }

  private static Value chain(List<Value> iterables, Call call) {
    PyList all = Known.list(List.of(), call);
    for (Value iterable : iterables) {
      call.interpreter().callMethod(all, "extend", iterable);
    }
    return call.interpreter().call(call.interpreter().builtin("iter"), all);
  }

  private static Value product(Call call) {
    List<List<Value>> pools =
        call.positionalValues().stream().map(each -> Known.items(each, call)).toList();
    long repeat = Known.integer(call.keyword("repeat", PyInt.of(1)), call);
    List<PyTuple> rows = List.of(PyTuple.EMPTY);
    for (int i = 0; i < repeat * pools.size(); i++) {
      List<Value> pool = pools.get(i % pools.size());
      if ((long) (i + 1) * (i + 1) * Math.max(1, rows.size()) * Math.max(1, pool.size())
          > Limits.MAX_SIZE) {
        return call.unknown("a very large product");
      }
      List<PyTuple> longer = new ArrayList<>();
      for (PyTuple row : rows) {
        pool.forEach(
            item ->
                longer.add(
                    new PyTuple(Stream.concat(row.items().stream(), Stream.of(item)).toList())));
      }
      rows = longer;
    }
    return Known.iterator(rows, call);
  }

  private static Value starMap(Call call) {
    List<Value> results = new ArrayList<>();
    for (Value arguments : Known.items(call.value(1), call)) {
      results.add(call.interpreter().call(call.value(0), Known.items(arguments, call), Map.of()));
    }
    return Known.iterator(results, call);
  }

  private static Value zipLongest(Call call) {
    List<List<Value>> columns =
        call.positionalValues().stream().map(each -> Known.items(each, call)).toList();
    Value fill = call.keyword("fillvalue", PyNone.NONE);
    int length = columns.stream().mapToInt(List::size).max().orElse(0);
    if ((long) length * columns.size() > Limits.MAX_SIZE) {
      return call.unknown("a very long sequence");
    }
    return Known.iterator(
        IntStream.range(0, length)
            .mapToObj(
                row ->
                    new PyTuple(
                        columns.stream()
                            .map(column -> row < column.size() ? column.get(row) : fill)
                            .toList()))
            .toList(),
        call);
  }
}
