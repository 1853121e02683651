package io.deployless.model;

import java.util.HexFormat;
import java.util.Map;

/**
 * Writes a {@link Document} as JSON. It is not left to Jackson because loading Jackson would add a
 * visible share to the time of every build.
 */
public final class DocumentJson {
  private DocumentJson() {}

  /** With no white space. */
  public static String compact(Document document) {
    StringBuilder out = new StringBuilder();
    write(document, "", "", out);
    return out.toString();
  }

  /** Indented, with a final line end. */
  public static String pretty(Document document) {
    StringBuilder out = new StringBuilder();
    write(document, "\n", "  ", out);
    return out.append('\n').toString();
  }

  private static void write(Document document, String line, String step, StringBuilder out) {
    String inner = step.isEmpty() ? line : line + step;
    String separator = "";
    if (document instanceof Document.Text text) {
      quote(text.value(), out);
    } else if (document instanceof Document.Numeric number) {
      out.append(number.value().toPlainString());
    } else if (document instanceof Document.Flag flag) {
      out.append(flag.value());
    } else if (document instanceof Document.Sequence sequence) {
      out.append('[');
      for (Document item : sequence.items()) {
        write(item, inner, step, out.append(separator).append(inner));
        separator = ",";
      }
      out.append(separator.isEmpty() ? "" : line).append(']');
    } else if (document instanceof Document.Mapping mapping) {
      out.append('{');
      for (Map.Entry<String, Document> entry : mapping.entries().entrySet()) {
        quote(entry.getKey(), out.append(separator).append(inner));
        write(entry.getValue(), inner, step, out.append(step.isEmpty() ? ":" : ": "));
        separator = ",";
      }
      out.append(separator.isEmpty() ? "" : line).append('}');
    } else {
      out.append("null");
    }
  }

  /** Everything outside printable ASCII is escaped, so the result reads the same in any charset. */
  private static void quote(String text, StringBuilder out) {
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        out.append('\\').append(c);
      } else if (c < ' ' || c > '~') {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
    }
    out.append('"');
  }
}
