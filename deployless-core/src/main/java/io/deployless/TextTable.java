package io.deployless;

import java.util.ArrayList;
import java.util.List;

/** Rows of text in aligned columns. */
final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  /** Adds a row. Control characters in the user's text are kept from acting on the terminal. */
  TextTable row(String... cells) {
    List<String> row = new ArrayList<>(cells.length);
    for (String cell : cells) {
      char[] letters = cell.toCharArray();
      for (int i = 0; i < letters.length; i++) {
        letters[i] = Character.isISOControl(letters[i]) ? '?' : letters[i];
      }
      row.add(new String(letters));
    }
    rows.add(row);
    return this;
  }

  /** A heading with the number of things listed, then the rows, indented. */
  String under(String heading, int count) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size() - 1; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    StringBuilder out = new StringBuilder(heading).append(" (").append(count).append("):");
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        line.append("  ")
            .append(row.get(i))
            .append(" ".repeat(Math.max(0, widths[i] - row.get(i).length())));
      }
      out.append('\n').append(line.toString().stripTrailing());
    }
    return out.toString();
  }
}
