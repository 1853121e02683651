package io.deployless.python.syntax;

import io.deployless.python.syntax.grammar.Python3Parser;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells keywords, names and operators apart, by the grammar's vocabulary. */
final class Words {
  /** A spelling with its token type. The text of a name is its NFKC form. */
  static final class Word {
    final int type;
    final String text;
    private final char[] spelling;

    private Word(int type, String text, char[] spelling) {
      this.type = type;
      this.text = text;
      this.spelling = spelling;
    }

    private boolean isAt(char[] source, int start) {
      for (int i = 0; i < spelling.length; i++) {
        if (source[start + i] != spelling[i]) {
          return false;
        }
      }
      return true;
    }
  }

  private static final int LONGEST_SHARED = 64;
  private static final Map<String, Integer> KEYWORDS = new HashMap<>();

  /** The operators that start with each ASCII character, longest first. */
  private static final Word[][] OPERATORS = new Word[128][0];

  /**
   * Recent words by hash, so that all files share one string for each common name. Threads race on
   * it harmlessly: a word is immutable, and a lost entry is made again.
   */
  private static final @Nullable Word[] RECENT = new Word[1 << 15];

  static {
    for (int type = 1; type <= Python3Parser.VOCABULARY.getMaxTokenType(); type++) {
      String quoted = Python3Parser.VOCABULARY.getLiteralName(type);
      if (quoted != null) {
        learn(type, quoted.substring(1, quoted.length() - 1));
      }
    }
  }

  private Words() {}

  private static void learn(int type, String text) {
    char first = text.charAt(0);
    if (Character.isLetter(first)) {
      KEYWORDS.put(text, type);
      return;
    }
    Word[] known = Arrays.copyOf(OPERATORS[first], OPERATORS[first].length + 1);
    int at = known.length - 1;
    for (; at > 0 && known[at - 1].text.length() < text.length(); at--) {
      known[at] = known[at - 1];
    }
    known[at] = new Word(type, text, text.toCharArray());
    OPERATORS[first] = known;
  }

  /** The longest operator at an offset that holds an ASCII character. */
  static @Nullable Word operator(char[] source, int start) {
    for (Word candidate : OPERATORS[source[start]]) {
      if (candidate.isAt(source, start)) {
        return candidate;
      }
    }
    return null;
  }

  /** The keyword or name between two offsets, given any hash of its characters. */
  static Word word(char[] source, int start, int end, int hash) {
    int slot = (hash ^ (hash >>> 15)) & (RECENT.length - 1);
    Word word = RECENT[slot];
    if (word == null || word.spelling.length != end - start || !word.isAt(source, start)) {
      char[] spelling = Arrays.copyOfRange(source, start, end);
      String text = new String(spelling);
      word = new Word(KEYWORDS.getOrDefault(text, Python3Parser.NAME), normal(text), spelling);
      if (spelling.length <= LONGEST_SHARED) {
        RECENT[slot] = word;
      }
    }
    return word;
  }

  private static String normal(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) >= 128) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC);
      }
    }
    return name;
  }

  /**
   * Whether a name may hold a character beyond ASCII. Python may know a newer Unicode than this
   * JVM, so unassigned characters pass, as do the four that Unicode 15.1 let into names.
   */
  static boolean isNameCharacter(int codePoint, boolean first) {
    if (!Character.isDefined(codePoint)) {
      return true;
    }
    if (first) {
      return Character.isUnicodeIdentifierStart(codePoint);
    }
    return switch (codePoint) {
      case 0x200C, 0x200D, 0x30FB, 0xFF65 -> true;
      default ->
          Character.isUnicodeIdentifierPart(codePoint)
              && !Character.isIdentifierIgnorable(codePoint);
    };
  }
}
