package io.deployless.python.eval;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A {@code dict}. It also holds the variables of a scope and the attributes of an object. */
public final class PyDict extends PyCollection {
  private final Map<Object, Entry> entries = new LinkedHashMap<>();
  private final @Nullable PyObject owner;

  /**
   * A key and its value.
   *
   * @param condition what decides whether the key is there at all, where that is unknown
   */
  public record Entry(Value key, Value value, @Nullable Unknown condition) {}

  public PyDict(Origin origin) {
    this(origin, null);
  }

  PyDict(Origin origin, @Nullable PyObject owner) {
    super(origin);
    this.owner = owner;
  }

  public @Nullable Value get(String key) {
    Entry entry = entries.get(key);
    return entry == null ? null : entry.value();
  }

  public @Nullable Value get(Value key) {
    Entry entry = entry(key);
    return entry == null ? null : entry.value();
  }

  public void put(String key, Value value) {
    put(new PyStr(key), value);
  }

  public void put(Value key, Value value) {
    beforeStore(key, value);
    Object hashKey = HashKeys.of(key);
    Entry old = entries.get(hashKey);
    entries.put(hashKey, new Entry(old == null ? key : old.key(), value, null));
    if (!(key instanceof PyStr)) {
      HashKeys.unknownIn(key).ifPresent(this::addDoubt);
    }
  }

  /** Removes a key, and returns the value that it had. */
  public @Nullable Value remove(Value key) {
    beforeStore(key, null);
    Entry old = entries.remove(HashKeys.of(key));
    return old == null ? null : old.value();
  }

  public List<Entry> entries() {
    return List.copyOf(entries.values());
  }

  /** A copy of the entries whose keys are known strings, in order. */
  public Map<String, Value> byName() {
    Map<String, Value> named = new LinkedHashMap<>();
    entries.forEach(
        (key, entry) -> {
          if (key instanceof String name) {
            named.put(name, entry.value());
          }
        });
    return named;
  }

  @Override
  public List<Value> items() {
    List<Value> keys = new ArrayList<>(entries.size());
    for (Entry entry : entries.values()) {
      keys.add(entry.key());
    }
    return keys;
  }

  @Override
  public int size() {
    return entries.size();
  }

  @Override
  public Optional<Unknown> doubt() {
    for (Entry entry : entries.values()) {
      if (entry.condition() != null) {
        return Optional.of(entry.condition());
      }
    }
    return super.doubt();
  }

  /** Why it may have keys that it does not show. */
  public Optional<Unknown> hiddenKeys() {
    return super.doubt();
  }

  /**
   * Notes that code which cannot be read may have added keys, so that asking for one is no error.
   */
  public void mayGainKeys(Unknown code) {
    exposeTo(code);
  }

  /** Notes that unknown items have been stored, which may have replaced any of the values. */
  public void mayOverwrite(Unknown cause) {
    for (Entry entry : entries()) {
      replace(entry, Choices.either(origin(), cause, entry.value(), cause.derived(origin())));
    }
    addDoubt(cause);
  }

  /** Gives an entry another value, and leaves in doubt whether it is there if that was so. */
  void replace(Entry entry, Value value) {
    if (owner instanceof PyModule && entry.key().text().orElse("").startsWith("__")) {
      // An unknown name is taken to be none of these, or nothing could be imported from a package.
      return;
    }
    beforeStore(entry.key(), value);
    restore(entry.key(), new Entry(entry.key(), value, entry.condition()));
  }

  @Nullable Entry entry(Value key) {
    return entries.get(HashKeys.of(key));
  }

  @Nullable Entry entry(String key) {
    return entries.get(key);
  }

  /** Sets or removes an entry without telling anyone. */
  void restore(Value key, @Nullable Entry entry) {
    if (entry == null) {
      entries.remove(HashKeys.of(key));
    } else {
      entries.put(HashKeys.of(key), entry);
    }
  }

  /** The object whose attributes these are, or else this dict. */
  PyObject owner() {
    return owner == null ? this : owner;
  }

  private void beforeStore(Value key, @Nullable Value value) {
    Origin.Changes changes = origin().changes();
    if (changes != null) {
      changes.beforeStore(this, key, value);
    }
  }

  @Override
  public String typeName() {
    return "dict";
  }
}
