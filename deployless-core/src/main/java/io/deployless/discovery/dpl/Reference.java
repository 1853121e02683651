package io.deployless.discovery.dpl;

import io.deployless.model.Document;
import io.deployless.model.Resource;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyList;
import io.deployless.python.eval.PyStr;
import java.util.List;
import java.util.Optional;

/** What {@code dpl.Ref} and {@code dpl.GetAtt} return: a dict that prints as the name in it. */
final class Reference extends PyInstance {
  private final Optional<Resource> resource;
  private final List<String> names;

  /**
   * Makes one.
   *
   * @param names a logical ID and perhaps an attribute; none after an error
   */
  Reference(PyClass type, Call call, Optional<Resource> resource, List<String> names) {
    super(type, call);
    this.resource = resource;
    this.names = names;
    PyDict content = new PyDict(call.origin());
    if (names.size() == 1) {
      content.put("Ref", new PyStr(names.get(0)));
    } else {
      content.put("Fn::GetAtt", new PyList(call.origin(), names.stream().map(PyStr::new).toList()));
    }
    setContent(content);
  }

  Optional<Resource> resource() {
    return resource;
  }

  Optional<Document> document() {
    if (names.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        names.size() == 1
            ? Document.mapping().put("Ref", names.get(0)).build()
            : Document.mapping().put("Fn::GetAtt", Document.texts(names)).build());
  }

  /** How {@code Fn::Sub} spells it. */
  String name() {
    return String.join(".", names);
  }
}
