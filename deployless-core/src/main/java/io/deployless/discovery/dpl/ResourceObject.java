package io.deployless.discovery.dpl;

import io.deployless.model.Resource;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyInstance;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An instance of {@code dpl.DynamoDB} or another resource class. */
final class ResourceObject extends PyInstance {
  private @Nullable Resource resource;

  ResourceObject(PyClass type, Call call) {
    super(type, call);
  }

  /** What it declares; nothing if the declaration was too faulty to name it. */
  Optional<Resource> resource() {
    return Optional.ofNullable(resource);
  }

  void declare(Resource declared) {
    resource = declared;
  }
}
