package io.deployless.local;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.deployless.model.EventSource;
import io.deployless.model.Lambda;
import io.deployless.model.Settings;
import io.deployless.shipped.Shipped;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;

/** The event that a function gets when it is triggered without one. */
final class SampleEvents {
  private static final JsonNode SAMPLES =
      Json.parse(Shipped.text(SampleEvents.class, "events.json")).orElseThrow();

  private SampleEvents() {}

  static JsonNode of(Lambda lambda, Settings settings) {
    Optional<EventSource> source = sources(lambda).stream().findFirst();
    String kind =
        lambda.role() instanceof Lambda.Cron
            ? "schedule"
            : source.map(SampleEvents::kind).orElse("none");
    ObjectNode event = SAMPLES.get(kind).deepCopy();
    if (event.has("time")) {
      event.put("time", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    }
    if (source.orElse(null) instanceof EventSource.Uploads uploads) {
      JsonNode s3 = event.at("/Records/0/s3");
      s3.withObjectProperty("bucket").put("name", uploads.bucket().physicalName(settings));
      s3.withObjectProperty("object").put("key", uploads.prefix() + "example" + uploads.suffix());
    }
    return event;
  }

  static List<EventSource> sources(Lambda lambda) {
    return lambda.role() instanceof Lambda.Standalone standalone ? standalone.events() : List.of();
  }

  static String kind(EventSource source) {
    if (source instanceof EventSource.Messages) {
      return "queue";
    } else if (source instanceof EventSource.Changes) {
      return "stream";
    } else if (source instanceof EventSource.Uploads) {
      return "bucket";
    }
    return source instanceof EventSource.Topic ? "topic" : "rule";
  }
}
