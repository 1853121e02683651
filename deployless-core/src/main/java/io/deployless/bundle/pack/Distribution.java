package io.deployless.bundle.pack;

import java.util.Locale;

/**
 * An installed package.
 *
 * @param name in the form in which names are compared
 * @param size of its files together, in bytes
 */
record Distribution(String name, String version, long size) {

  static String normal(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-_.]++", "-");
  }

  /** The reverse of {@link #toString()}. */
  static Distribution parse(String line) {
    String[] parts = line.split(" ", -1);
    return new Distribution(parts[0], parts[1], Long.parseLong(parts[2]));
  }

  @Override
  public String toString() {
    return name + " " + version + " " + size;
  }
}
