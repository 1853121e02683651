package io.deployless.diagnostic;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a mistyped one was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** The candidate within a few edits of what was typed, if there is one. */
  public static Optional<String> nearest(String typed, Collection<String> candidates) {
    int allowed = Math.max(2, typed.length() / 3);
    return candidates.stream()
        .filter(candidate -> Math.abs(candidate.length() - typed.length()) <= allowed)
        .sorted()
        .min(Comparator.comparingInt(candidate -> distance(typed, candidate)))
        .filter(candidate -> distance(typed, candidate) <= allowed);
  }

  /** A fix for a mistyped name: the nearest candidate, or else all of them. */
  public static String fix(String typed, Collection<String> candidates) {
    return nearest(typed, candidates)
        .map(name -> "did you mean '" + name + "'?")
        .orElseGet(() -> "use one of: " + String.join(", ", candidates.stream().sorted().toList()));
  }

  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[] row = new int[b.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
