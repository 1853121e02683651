package io.deployless.python.syntax;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Writes a syntax tree on one line, in the form that {@code python_ast.py} gives CPython's. */
final class TreeText {
  private static final ClassValue<RecordComponent[]> COMPONENTS =
      new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
          return Stream.of(type.getRecordComponents())
              .filter(component -> !Set.of("start", "end").contains(component.getName()))
              .toArray(RecordComponent[]::new);
        }
      };

  private final StringBuilder out = new StringBuilder();

  private TreeText() {}

  /** The tree with offsets, but for those inside f-strings, which Python 3.11 does not know. */
  static String located(Module module) {
    return new TreeText().write(module.body(), true).out.toString();
  }

  static String plain(Object tree) {
    return new TreeText().write(tree, false).out.toString();
  }

  private TreeText write(Object value, boolean located) {
    if (value instanceof List<?> list) {
      sequence('[', list, ']', located);
    } else if (value instanceof Record record) {
      record(record, located);
    } else if (value instanceof String text) {
      text(text);
    } else if (value instanceof Character letter) {
      text(letter == 0 ? "" : letter.toString());
    } else if (value instanceof Double number) {
      out.append(HexFormat.of().toHexDigits(Double.doubleToLongBits(number)));
    } else {
      out.append(value == null ? "-" : value);
    }
    return this;
  }

  private void record(Record record, boolean located) {
    out.append(record.getClass().getSimpleName());
    if (located && record instanceof Node node && hasPlaceInCPython(node)) {
      out.append('@').append(node.start()).append(':').append(node.end());
    }
    List<Object> parts = new ArrayList<>();
    for (RecordComponent component : COMPONENTS.get(record.getClass())) {
      try {
        parts.add(component.getAccessor().invoke(record));
      } catch (ReflectiveOperationException e) {
        throw new AssertionError(e);
      }
    }
    boolean formatted = record instanceof Expr.FString || record instanceof Expr.TString;
    sequence('(', parts, ')', located && !formatted);
  }

  private static boolean hasPlaceInCPython(Node node) {
    return !(node instanceof Expr.ForClause
        || node instanceof Stmt.WithItem
        || node instanceof Stmt.Case
        || node instanceof Parameter);
  }

  private void sequence(char open, List<?> parts, char close, boolean located) {
    out.append(open);
    for (int i = 0; i < parts.size(); i++) {
      out.append(i == 0 ? "" : " ");
      write(parts.get(i), located);
    }
    out.append(close);
  }

  private void text(String text) {
    out.append('\'');
    for (char c : text.toCharArray()) {
      if (c >= ' ' && c <= '~' && c != '\'' && c != '%') {
        out.append(c);
      } else {
        out.append('%').append(HexFormat.of().toHexDigits(c));
      }
    }
    out.append('\'');
  }
}
