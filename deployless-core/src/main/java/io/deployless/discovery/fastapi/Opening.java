package io.deployless.discovery.fastapi;

import io.deployless.discovery.routing.Text;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Unknown;

/** A place in a router where there may be routes that cannot be seen. */
final class Opening extends Entry {
  final String reason;
  final Unknown cause;

  Opening(Setup setup, Text prefix, String reason, Unknown cause, Call call) {
    super(setup, setup.internalEntry, call);
    this.reason = reason;
    this.cause = cause;
    path = prefix;
  }
}
