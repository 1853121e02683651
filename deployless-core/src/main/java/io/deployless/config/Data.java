package io.deployless.config;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.dataformat.toml.TomlFactory;
import io.deployless.config.DependencyFolder.Text;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Span;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A value of a TOML or JSON file. One that is missing, or of another kind than is asked for, is
 * empty. It uses Jackson's token stream, since an object mapper takes long to start.
 */
record Data(String text, List<Data> items, Map<String, Data> entries, Kind kind) {
  static final Data MISSING = new Data("", List.of(), Map.of(), Kind.MISSING);
  static final int MAX_DEPTH = 64;
  static final int MAX_VALUES = 400_000;

  /** Numbers and switches are text. */
  enum Kind {
    MISSING,
    TEXT,
    LIST,
    TABLE
  }

  static Optional<Data> toml(Text file, DependencyFolder files) {
    return parse(new TomlFactory(), "TOML", file, files);
  }

  static Optional<Data> json(Text file, DependencyFolder files) {
    return parse(new JsonFactory(), "JSON", file, files);
  }

  boolean isPresent() {
    return kind != Kind.MISSING;
  }

  boolean isTrue() {
    return text.equals("true");
  }

  Data at(String... keys) {
    Data found = this;
    for (String key : keys) {
      found = found.entries.getOrDefault(key, MISSING);
    }
    return found;
  }

  String text(String key) {
    return at(key).text;
  }

  /** The first of these keys' texts that is not empty. */
  String firstText(String... keys) {
    return Stream.of(keys).map(this::text).filter(found -> !found.isEmpty()).findFirst().orElse("");
  }

  /** A list's items, or else this value alone. */
  List<Data> each() {
    return kind == Kind.LIST || kind == Kind.MISSING ? items : List.of(this);
  }

  List<String> texts() {
    return each().stream().map(Data::text).toList();
  }

  private static Optional<Data> parse(
      JsonFactory factory, String format, Text file, DependencyFolder files) {
    if (estimateValues(file.value()) > MAX_VALUES) {
      files
          .diagnostics()
          .report(
              Code.E36,
              file.source().span(0, 0),
              "the file has more than the limit of " + MAX_VALUES + " values",
              "check that this is the file you meant");
      return Optional.empty();
    }
    try (JsonParser parser = factory.createParser(file.value())) {
      return Optional.of(parser.nextToken() == null ? MISSING : value(parser, 0));
    } catch (StreamConstraintsException | StackOverflowError e) {
      files
          .diagnostics()
          .report(
              Code.E36,
              file.source().span(0, 0),
              "the file nests deeper than the limit of " + MAX_DEPTH + ", or has a huge value",
              "check that this is the file you meant");
    } catch (IOException e) {
      JsonLocation place = e instanceof JsonProcessingException known ? known.getLocation() : null;
      String problem =
          e instanceof JsonProcessingException known ? known.getOriginalMessage() : e.getMessage();
      files.error(
          place == null ? file.source().span(0, 0) : span(place, file),
          "invalid "
              + format
              + ": "
              + String.valueOf(problem).lines().findFirst().orElse("")
              + (file.value().contains("\u00A0") ? "; the file has a no-break space" : ""),
          file.path().endsWith(".lock")
              ? "look for merge conflicts, or have the tool that wrote it write it again"
              : "correct the syntax at or before this place");
    }
    return Optional.empty();
  }

  /** Counts the signs that start a value, since the TOML parser builds its whole tree at once. */
  private static int estimateValues(String text) {
    int count = 0;
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      quoted = c != '\n' && quoted != (c == '"');
      count += "[{,\n".indexOf(c) >= 0 || (c == '.' && !quoted) ? 1 : 0;
    }
    return count;
  }

  private static Span span(JsonLocation place, Text file) {
    int at = (int) Math.max(0, Math.min(place.getCharOffset(), file.value().length()));
    return file.source().span(at, at);
  }

  private static Data value(JsonParser parser, int depth) throws IOException {
    if (depth > MAX_DEPTH) {
      throw new StreamConstraintsException("too deep");
    }
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      List<Data> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(parser, depth + 1));
      }
      return new Data("", items, Map.of(), Kind.LIST);
    }
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      Map<String, Data> entries = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String key = parser.currentName();
        parser.nextToken();
        entries.put(key, value(parser, depth + 1));
      }
      return new Data("", List.of(), entries, Kind.TABLE);
    }
    return parser.currentToken() == JsonToken.VALUE_NULL
        ? MISSING
        : new Data(parser.getText(), List.of(), Map.of(), Kind.TEXT);
  }
}
