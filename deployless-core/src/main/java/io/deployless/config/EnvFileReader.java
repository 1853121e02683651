package io.deployless.config;

import io.deployless.config.DotenvParser.Assignment;
import io.deployless.config.DotenvParser.Malformed;
import io.deployless.config.DotenvParser.Statement;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.SourceFile;
import io.deployless.diagnostic.Span;
import io.deployless.model.EnvFile;
import io.deployless.model.Origin;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the env file. Its diagnostics show names and positions, and never a value. */
final class EnvFileReader {
  static final int MAX_BYTES = 512 * 1024;

  private EnvFileReader() {}

  /** Reads the file at a path, which was written at {@code named}. */
  static EnvFile read(Path root, String path, Span named, Diagnostics diagnostics) {
    try {
      Path file = root.resolve(path);
      if (Files.exists(file)) {
        return TextFiles.read(file, path, MAX_BYTES, diagnostics)
            .map(text -> parse(path, text, diagnostics))
            .orElse(EnvFile.NONE);
      }
      diagnostics.report(
          Code.E27,
          named,
          "the env file '" + path + "' does not exist",
          "create it, or correct the path, which starts at the project's folder");
    } catch (InvalidPathException e) {
      diagnostics.report(
          Code.E27,
          named,
          "the env file's path is invalid: " + e.getReason(),
          TextFiles.INVALID_PATH_FIX);
    }
    return EnvFile.NONE;
  }

  static EnvFile parse(String path, String text, Diagnostics diagnostics) {
    List<Statement> statements = withoutStrayValues(DotenvParser.parse(text));
    SourceFile file = new SourceFile(path, masked(text, statements));
    Map<String, String> plain = new LinkedHashMap<>();
    Map<String, EnvFile.Secret> secrets = new LinkedHashMap<>();
    Map<String, Span> spans = new HashMap<>();
    for (Statement statement : statements) {
      if (statement instanceof Malformed bad) {
        diagnostics.report(Code.E38, file.span(bad.at(), bad.at()), bad.problem(), bad.fix());
      } else if (statement instanceof Assignment assignment) {
        String name = assignment.name();
        String value = assignment.value();
        Span span = file.span(assignment.start(), assignment.start() + name.length());
        boolean secret = name.startsWith("SECRET_");
        if (secret && (value == null || value.isEmpty())) {
          diagnostics.report(
              Code.E28, span, name + " is empty", "give it a value, or remove the line");
        } else if (value == null) {
          diagnostics.report(
              Code.W08, span, "this line has no '=', so it sets nothing", "write NAME=value");
        } else {
          Span earlier = spans.put(name, span);
          if (earlier != null) {
            diagnostics.report(
                Code.W08,
                earlier,
                name + " is set again on line " + span.line() + ", and that value is used",
                "remove one of the two");
          }
          if (secret) {
            secrets.put(name, new EnvFile.Secret(value));
          } else {
            plain.put(name, value);
            warnOfReference(name, value, span, diagnostics);
          }
        }
      }
    }
    return new EnvFile(
        Collections.unmodifiableMap(plain),
        Collections.unmodifiableMap(secrets),
        new Origin(file.span(0, 0), spans));
  }

  /**
   * Where a value of several lines has lost its quotes, a line of Base64 that ends in {@code =}
   * reads as an assignment. Its name is part of the value, and must not be shown or used.
   */
  private static List<Statement> withoutStrayValues(List<Statement> statements) {
    boolean broken = statements.stream().anyMatch(Malformed.class::isInstance);
    return statements.stream()
        .filter(
            statement ->
                !(broken
                    && statement instanceof Assignment assignment
                    && ("".equals(assignment.value()) || "=".equals(assignment.value()))))
        .toList();
  }

  private static void warnOfReference(
      String name, String value, Span span, Diagnostics diagnostics) {
    int open = value.indexOf("${");
    if (open >= 0 && value.indexOf('}', open) > 0) {
      diagnostics.report(
          Code.W08,
          span,
          "the ${...} in " + name + " is not expanded: the function gets it as text",
          "write the value out, or set it under 'env' in deployless.yaml, where it is expanded");
    }
  }

  /** The text with everything but the names of well-formed assignments starred out. */
  private static String masked(String text, List<Statement> statements) {
    char[] masked = Masking.allButLineEnds(text, '*').toCharArray();
    for (Statement statement : statements) {
      if (statement instanceof Assignment assignment && assignment.value() != null) {
        int end = text.indexOf('=', assignment.start() + assignment.name().length()) + 1;
        int start = text.lastIndexOf('\n', assignment.start()) + 1;
        text.getChars(start, end, masked, start);
      }
    }
    return new String(masked);
  }
}
