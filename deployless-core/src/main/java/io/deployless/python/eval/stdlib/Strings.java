package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyStr;
import java.util.Locale;

/** The constants of {@code string}. */
final class Strings {
  private static final String LOWER = "abcdefghijklmnopqrstuvwxyz";
  private static final String UPPER = LOWER.toUpperCase(Locale.ROOT);

  private Strings() {}

  static void export(PyModule module) {
    module
        .define("ascii_lowercase", new PyStr(LOWER))
        .define("ascii_uppercase", new PyStr(UPPER))
        .define("ascii_letters", new PyStr(LOWER + UPPER))
        .define("digits", new PyStr("0123456789"))
        .define("hexdigits", new PyStr("0123456789abcdefABCDEF"))
        .define("punctuation", new PyStr("!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"));
  }
}
