package io.deployless.python.syntax;

import org.antlr.v4.runtime.ParserRuleContext;

/** The release of Python 3 that will run the code, and so decides which syntax is too new. */
record Release(int minor) {
  static final Release LATEST = new Release(14);

  private static final int EARLIEST = 10;

  /** The release of a Lambda runtime such as {@code python3.13}; the latest for any other text. */
  static Release ofRuntime(String runtime) {
    for (int minor = EARLIEST; minor < LATEST.minor; minor++) {
      if (runtime.equals("python3." + minor)) {
        return new Release(minor);
      }
    }
    return LATEST;
  }

  /** Refuses a piece of syntax that came with a later release. */
  void require(int since, int start, int end, String what) {
    if (minor < since) {
      throw Rejection.at(
          start,
          end,
          what + " needs Python 3." + since + ", but the runtime is python3." + minor,
          "set globals.runtime to python3." + since + " or later, or write it the earlier way");
    }
  }

  void require(int since, ParserRuleContext rule, String what) {
    require(since, Lexeme.start(rule), Lexeme.end(rule), what);
  }
}
