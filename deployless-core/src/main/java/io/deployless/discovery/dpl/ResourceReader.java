package io.deployless.discovery.dpl;

import io.deployless.model.Origin;
import io.deployless.model.Resource;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Reads the arguments of a resource class. */
final class ResourceReader {
  private final Arguments arguments;
  private final Supplier<Origin> origin;

  /** The origin is asked for last, once every part has been read. */
  ResourceReader(Arguments arguments, Supplier<Origin> origin) {
    this.arguments = arguments;
    this.origin = origin;
  }

  Optional<Resource> table() {
    return arguments.required("table_name").text().map(this::table);
  }

  private Resource table(String name) {
    return new Resource.Table(
        name,
        new Resource.Table.Attribute(text("pk").orElse("id"), text("pk_type").orElse("S")),
        sortKey(arguments::get),
        arguments.get("gsi").items().stream().flatMap(item -> index(item).stream()).toList(),
        text("billing_mode").orElse("PAY_PER_REQUEST"),
        integer("read_capacity"),
        integer("write_capacity"),
        text("ttl_attribute"),
        text("stream"),
        flag("point_in_time_recovery", false),
        flag("sse_enabled", true),
        text("deletion_policy").orElse("Delete"),
        flag("existing", false),
        text("env_var"),
        origin.get());
  }

  private static Optional<Resource.Table.Index> index(Given item) {
    if (!item.present().isDict()) {
      return item.expected("a dict");
    }
    Function<String, Given> field =
        item.fields("name", "pk", "pk_type", "sk", "sk_type", "projection", "non_key_attributes");
    Optional<String> name = field.apply("name").present().text();
    Optional<String> key = field.apply("pk").present().text();
    if (name.isEmpty() || key.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Resource.Table.Index(
            name.get(),
            new Resource.Table.Attribute(key.get(), field.apply("pk_type").text().orElse("S")),
            sortKey(field),
            field.apply("projection").text().orElse("ALL"),
            field.apply("non_key_attributes").texts()));
  }

  private static Optional<Resource.Table.Attribute> sortKey(Function<String, Given> field) {
    String type = field.apply("sk_type").text().orElse("S");
    return field
        .apply("sk")
        .text()
        .filter(name -> !name.isEmpty())
        .map(name -> new Resource.Table.Attribute(name, type));
  }

  Optional<Resource> bucket() {
    return arguments
        .required("bucket_name")
        .text()
        .map(
            name ->
                new Resource.Bucket(
                    name,
                    flag("versioning", false),
                    flag("encryption", true),
                    arguments.get("cors").documents(),
                    arguments.get("lifecycle_rules").documents(),
                    flag("public_access_block", true),
                    text("deletion_policy").orElse("Delete"),
                    flag("existing", false),
                    text("env_var"),
                    origin.get()));
  }

  Optional<Resource> queue() {
    return arguments.required("queue_name").text().map(this::queue);
  }

  private Resource queue(String name) {
    boolean suffixed = name.endsWith(".fifo");
    return new Resource.Queue(
        suffixed ? name.substring(0, name.lastIndexOf('.')) : name,
        flag("fifo", false) || suffixed,
        flag("dlq", false),
        integer("visibility_timeout").orElse(30),
        integer("message_retention").orElse(345_600),
        integer("max_receive_count").orElse(3),
        flag("encryption", true),
        text("deletion_policy").orElse("Delete"),
        flag("existing", false),
        text("env_var"),
        origin.get());
  }

  Optional<Resource> key() {
    Optional<String> alias = text("alias");
    Optional<String> existing = text("existing_key_id");
    if (alias.isEmpty() != arguments.get("alias").isAbsent()
        || existing.isEmpty() != arguments.get("existing_key_id").isAbsent()) {
      return Optional.empty();
    }
    return Optional.of(
        new Resource.Key(
            alias.map(name -> name.startsWith("alias/") ? name.substring("alias/".length()) : name),
            text("description"),
            text("key_usage").orElse("ENCRYPT_DECRYPT"),
            text("key_spec").orElse("SYMMETRIC_DEFAULT"),
            arguments.get("enable_rotation").flag(),
            text("deletion_policy").orElse("Retain"),
            existing,
            text("env_var"),
            origin.get()));
  }

  Optional<Resource> parameter() {
    boolean existing = flag("existing", false);
    Optional<String> name = arguments.required("name").text();
    Optional<String> value = existing ? Optional.of("") : arguments.required("value").text();
    if (name.isEmpty() || value.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Resource.Parameter(
            name.get().replaceFirst("(?<=.)/$", ""),
            value.get(),
            text("type").orElse("String"),
            text("description"),
            existing,
            text("env_var"),
            origin.get()));
  }

  private Optional<String> text(String name) {
    return arguments.get(name).text();
  }

  private Optional<Integer> integer(String name) {
    return arguments.get(name).integer();
  }

  private boolean flag(String name, boolean fallback) {
    return arguments.get(name).flag().orElse(fallback);
  }
}
