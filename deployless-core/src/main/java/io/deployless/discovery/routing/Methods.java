package io.deployless.discovery.routing;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.PyCollection;
import io.deployless.python.eval.PyList;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PySet;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A set of HTTP methods, in upper case.
 *
 * @param doubt why there may be others
 */
public record Methods(SortedSet<String> names, @Nullable Unknown doubt) {

  public static Methods of(String... names) {
    return new Methods(new TreeSet<>(List.of(names)), null);
  }

  /** The methods in an iterable; none for {@code None}. */
  public static Methods of(Value iterable, Call call) {
    SortedSet<String> names = new TreeSet<>();
    if (iterable == PyNone.NONE || iterable instanceof Unknown) {
      return new Methods(names, iterable instanceof Unknown unknown ? unknown : null);
    }
    PyList list = call.interpreter().toList(iterable);
    list.items()
        .forEach(item -> item.text().ifPresent(name -> names.add(name.toUpperCase(Locale.ROOT))));
    return new Methods(names, Values.firstUnknown(list).orElse(null));
  }

  public boolean isEmpty() {
    return names.isEmpty() && doubt == null;
  }

  public Methods plus(Methods more) {
    SortedSet<String> all = new TreeSet<>(names);
    all.addAll(more.names);
    return new Methods(all, doubt == null ? more.doubt : doubt);
  }

  public PySet set(Call call) {
    return doubted(new PySet(call.origin(), names.stream().map(PyStr::new).toList()));
  }

  public PyList list(Call call) {
    return doubted(new PyList(call.origin(), names.stream().map(PyStr::new).toList()));
  }

  private <T extends PyCollection> T doubted(T collection) {
    if (doubt != null) {
      collection.addDoubt(doubt);
    }
    return collection;
  }
}
