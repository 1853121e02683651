package io.deployless.config;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Span;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Turns YAML text into nodes whose scalars are as typed, and words the parser's errors. */
final class YamlSyntax {
  static final int MAX_DEPTH = 32;
  static final int MAX_ALIASES = 200;

  /** How many characters may be parsed in all, as each tab that the parser refuses costs a pass. */
  private static final int MAX_WORK = 2_000_000;

  private YamlSyntax() {}

  /** Leaves {@code no}, {@code 010} and {@code 1.10} as text: the key decides what they mean. */
  private static final class AsTyped extends Resolver {
    @Override
    protected void addImplicitResolvers() {}
  }

  /**
   * The root node, or null for a file without one.
   *
   * @throws DeploylessException if the text is not YAML
   */
  static @Nullable Node parse(String text, YamlFile file) {
    String current = text;
    for (int work = 0; ; work += text.length()) {
      try {
        return compose(current);
      } catch (MarkedYAMLException e) {
        int at = e.getProblemMark() == null ? 0 : file.offset(e.getProblemMark().getIndex());
        String spaced = work < MAX_WORK ? withoutTab(current, at) : current;
        if (spaced.equals(current)) {
          throw malformed(e, file, at);
        }
        current = spaced;
      } catch (ReaderException e) {
        int at = Math.max(0, text.indexOf(e.getCodePoint()));
        throw new DeploylessException(
            Code.E37,
            file.span(at, at),
            String.format(
                Locale.ROOT, "YAML does not allow the character U+%04X", e.getCodePoint()),
            "remove it");
      } catch (YAMLException e) {
        throw pastLimit(String.valueOf(e.getMessage()), file);
      } catch (IllegalArgumentException e) {
        throw new DeploylessException(
            Code.E37,
            file.span(0, 0),
            "invalid YAML: an escape or a tag is malformed",
            "put text that holds backslashes in single quotes");
      }
    }
  }

  private static @Nullable Node compose(String text) {
    LoaderOptions options = new LoaderOptions();
    options.setNestingDepthLimit(MAX_DEPTH);
    options.setMaxAliasesForCollections(MAX_ALIASES);
    ParserImpl parser = new ParserImpl(new StreamReader(text), options);
    return new Composer(parser, new AsTyped(), options).getSingleNode();
  }

  /** The text with spaces for the tabs at an offset, where that leaves no doubt about nesting. */
  private static String withoutTab(String text, int at) {
    if (!text.startsWith("\t", at)) {
      return text;
    }
    int end = at;
    while (text.startsWith("\t", end) || text.startsWith(" ", end)) {
      end++;
    }
    boolean indents =
        text.substring(text.lastIndexOf('\n', at) + 1, at).isBlank()
            && end < text.length()
            && "#\n".indexOf(text.charAt(end)) < 0;
    if (!indents) {
      return text.substring(0, at) + " ".repeat(end - at) + text.substring(end);
    }
    if (Pattern.compile("(?m)^ [ \t]*+[^#\n]").matcher(text).find()) {
      return text;
    }
    return Pattern.compile("(?m)^\t+")
        .matcher(text)
        .replaceAll(tabs -> " ".repeat(tabs.group().length()));
  }

  private static DeploylessException malformed(MarkedYAMLException e, YamlFile file, int at) {
    Span span = file.span(at, at);
    if (span.file().text().startsWith("\t", at)) {
      return new DeploylessException(
          Code.E37, span, "tabs are mixed with spaces, so the nesting is unclear", "use spaces");
    }
    String problem = String.valueOf(e.getProblem()).lines().findFirst().orElse("");
    String context = String.valueOf(e.getContext());
    String fix = "check the indentation, and quote values that hold ': ' or start with a symbol";
    if (problem.startsWith("found undefined alias")) {
      // The name is left out: it may be the rest of a password that starts with a star.
      problem = "this alias has no anchor";
      fix = "define it with &name further up, or quote the value";
    } else if (context.contains("alias")) {
      problem = "a value that starts with * is read as an alias";
      fix = "quote it, as in \"*\"";
    } else if (context.contains("single document")) {
      problem = "a second document starts here";
      fix = "remove the '---'";
    } else if (context.contains("quoted scalar")) {
      problem = problem.contains("escape") ? "unknown escape" : "a quote is never closed";
      fix = "close each quote, and put text that holds backslashes in single quotes";
    } else if (context.contains("flow")
        && file.span(0, 0).file().line(span.line()).contains("${")) {
      fix = "inside [...] and {...}, quote a variable, as in \"${NAME}\"";
    }
    Diagnostic diagnostic = new Diagnostic(Code.E37, span, "invalid YAML: " + problem, fix);
    if (e.getContextMark() != null && !context.contains("block") && e.getContext() != null) {
      int start = file.offset(e.getContextMark().getIndex());
      if (span.file().lineAt(start) != span.line()) {
        diagnostic = diagnostic.withNote(file.span(start, start), context);
      }
    }
    return new DeploylessException(List.of(diagnostic));
  }

  private static DeploylessException pastLimit(String reason, YamlFile file) {
    Span span = file.span(0, 0);
    if (reason.contains("aliases")) {
      return new DeploylessException(
          Code.E36,
          span,
          "the file has more than the limit of " + MAX_ALIASES + " aliases of lists and sections",
          "write some of the values out");
    } else if (reason.contains("Depth")) {
      return new DeploylessException(
          Code.E36,
          span,
          "the file nests deeper than the limit of " + MAX_DEPTH + " levels",
          "look for brackets that are not closed");
    }
    return new DeploylessException(
        Code.E37, span, "invalid YAML: " + reason, "check the file's syntax");
  }
}
