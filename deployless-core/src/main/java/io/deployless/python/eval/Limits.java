package io.deployless.python.eval;

import java.util.Locale;
import java.util.function.Supplier;

/** The bounds on evaluation, and what one interpreter has used of them. */
public final class Limits {
  /** Characters in a string, or elements in a collection. */
  public static final int MAX_SIZE = 1_000_000;

  static final int MAX_INTEGER_BITS = 65_536;
  static final int MAX_ITERATIONS = 100_000;
  static final int MAX_DEPTH = 200;

  /** Expressions, comparisons and iterators inside one another, which bounds Java's stack. */
  static final int MAX_NESTING = 600;

  /** Making an object costs a step for each 32 bytes or so, so this bounds memory too. */
  static final int MAX_STEPS = 4_000_000;

  /** What an object with a table of its own costs. */
  static final int OBJECT_STEPS = 8;

  /** What is granted after the steps have run out, so that later statements are still read. */
  private static final int SPARE_STEPS = 50_000;

  private static final int MAX_GRANTS = 10;

  private long stepsLeft = MAX_STEPS;
  private int grants;
  private int nesting;

  /** Abandons an operation that is too large. The interpreter reports it, and goes on. */
  static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Exceeded(String message) {
      super(message, null, false, false);
    }
  }

  Limits() {}

  /** Abandons the running statement if a string or collection of this size is too large to make. */
  public static void checkSize(long size) {
    if (size > MAX_SIZE) {
      throw new Exceeded(describe("a value", MAX_SIZE, "characters or elements"));
    }
  }

  /** Abandons the running statement if an integer of this length is too large to make. */
  public static void checkBits(long bits) {
    if (bits > MAX_INTEGER_BITS) {
      throw new Exceeded(describe("an integer", MAX_INTEGER_BITS, "bits"));
    }
  }

  static String describe(String subject, int limit, String unit) {
    return String.format(Locale.ROOT, "%s exceeds the limit of %,d %s", subject, limit, unit);
  }

  void spend(long steps) {
    stepsLeft -= steps;
    if (stepsLeft < 0) {
      throw new Exceeded(describe("evaluation", MAX_STEPS, "steps"));
    }
  }

  /** Checks and pays for a value that has just been made. */
  <T extends Value> T made(T value) {
    if (value instanceof PyStr string) {
      sized(string.value().length(), 16);
    } else if (value instanceof PyBytes bytes) {
      sized(bytes.latin1().length(), 32);
    } else if (value instanceof PyInt number) {
      checkBits(number.value().bitLength());
      spend(1 + number.value().bitLength() / 64);
    } else if (value instanceof PyTuple tuple) {
      sized(tuple.items().size(), 1);
    } else if (value instanceof PyList list) {
      sized(list.size(), 1);
    } else if (value instanceof PyCollection table) {
      checkSize(table.size());
      spend(OBJECT_STEPS + 3L * table.size());
    }
    return value;
  }

  /** Enters an operation that may nest. The caller must {@link #leave} it in any case. */
  void enter() {
    spend(1);
    if (nesting == MAX_NESTING) {
      throw new Exceeded(describe("nesting", MAX_NESTING, "operations inside one another"));
    }
    nesting++;
  }

  void leave() {
    nesting--;
  }

  /** Counts steps where evaluation must not be interrupted. The next {@link #spend} checks them. */
  void charge(long steps) {
    stepsLeft -= steps;
  }

  /** Runs a small action whatever is left. */
  <T> T free(Supplier<T> action) {
    long left = stepsLeft;
    stepsLeft = SPARE_STEPS;
    try {
      return action.get();
    } finally {
      stepsLeft = left;
    }
  }

  /**
   * Allows a step for each few characters of a module, so that size alone never reaches the limit.
   */
  void allowFor(int characters) {
    stepsLeft += characters / 4;
  }

  boolean isExhausted() {
    return stepsLeft < 0;
  }

  /** Lets evaluation go on a little after the steps have run out, a few times. */
  boolean grantSpare() {
    if (stepsLeft < 0 && grants++ < MAX_GRANTS) {
      stepsLeft = SPARE_STEPS;
    }
    return stepsLeft >= 0;
  }

  private void sized(int size, int perStep) {
    checkSize(size);
    spend(2 + size / perStep);
  }
}
