package io.deployless.template;

import io.deployless.model.Document;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Writes a {@link Document} as block YAML in ASCII. A string is left bare only where YAML 1.1 and
 * 1.2 both read it back as that string. SnakeYAML's emitter follows one version's rules, and is
 * slow on a cold JVM.
 */
public final class TemplateYaml {
  private static final Set<String> KEYWORDS =
      Set.of("y", "n", "yes", "no", "on", "off", "true", "false", "null");

  /** Parsers give up on finding the colon of a longer key, unless a question mark announces it. */
  private static final int LONGEST_IMPLICIT_KEY = 1000;

  private final StringBuilder out = new StringBuilder();

  private TemplateYaml() {}

  /** The document's text, with a final line end. */
  public static String write(Document document) {
    TemplateYaml yaml = new TemplateYaml();
    yaml.value(document, "");
    return yaml.out.toString();
  }

  /** Writes from the cursor, which is at the given indent, to the end of the value's last line. */
  private void value(Document document, String indent) {
    String lead = "";
    if (!isBlock(document)) {
      scalar(document);
      out.append('\n');
    } else if (document instanceof Document.Mapping mapping) {
      for (Map.Entry<String, Document> entry : mapping.entries().entrySet()) {
        out.append(lead);
        entry(entry.getKey(), entry.getValue(), indent);
        lead = indent;
      }
    } else if (document instanceof Document.Sequence sequence) {
      for (Document item : sequence.items()) {
        out.append(lead).append("- ");
        value(item, indent + "  ");
        lead = indent;
      }
    }
  }

  private void entry(String key, Document value, String indent) {
    int start = out.length();
    text(key);
    if (out.length() - start > LONGEST_IMPLICIT_KEY) {
      out.insert(start, "? ").append('\n').append(indent);
    }
    if (isBlock(value)) {
      String inner = indent + "  ";
      out.append(":\n").append(inner);
      value(value, inner);
    } else {
      out.append(": ");
      value(value, indent);
    }
  }

  private static boolean isBlock(Document document) {
    return (document instanceof Document.Mapping mapping && !mapping.entries().isEmpty())
        || (document instanceof Document.Sequence sequence && !sequence.items().isEmpty());
  }

  private void scalar(Document document) {
    if (document instanceof Document.Text text) {
      text(text.value());
    } else if (document instanceof Document.Numeric number) {
      out.append(number.value().toPlainString());
    } else if (document instanceof Document.Flag flag) {
      out.append(flag.value());
    } else if (document instanceof Document.Mapping) {
      out.append("{}");
    } else if (document instanceof Document.Sequence) {
      out.append("[]");
    } else {
      out.append("null");
    }
  }

  private void text(String text) {
    if (canBeBare(text)) {
      out.append(text);
      return;
    }
    out.append('"');
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      if (c == '"' || c == '\\') {
        out.append('\\').append((char) c);
      } else if (c == '\n') {
        out.append("\\n");
      } else if (c > Character.MAX_VALUE) {
        out.append("\\U").append(HexFormat.of().toHexDigits(c));
      } else if (c < ' ' || c > '~') {
        out.append("\\u").append(HexFormat.of().toHexDigits((char) c));
      } else {
        out.append((char) c);
      }
    }
    out.append('"');
  }

  private static boolean canBeBare(String text) {
    if (text.isEmpty() || !(isLetter(text.charAt(0)) || text.charAt(0) == '/')) {
      return false;
    }
    char previous = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean harmless = isLetter(c) || (c >= '0' && c <= '9') || "_-./:${}+*() ".indexOf(c) >= 0;
      if (!harmless || (c == ' ' && previous == ':')) {
        return false;
      }
      previous = c;
    }
    return previous != ':'
        && previous != ' '
        && (text.length() > 5 || !KEYWORDS.contains(text.toLowerCase(Locale.ROOT)));
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }
}
