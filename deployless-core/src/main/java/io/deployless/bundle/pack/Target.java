package io.deployless.bundle.pack;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Lambda runtime on one architecture, and the wheels that it can load. */
record Target(String runtime, String architecture) {
  private static final Pattern PYTHON_TAG = Pattern.compile("(?:py|cp)3(\\d{0,3})");

  /** The {@code 3.13} of {@code python3.13}. */
  static String version(String runtime) {
    return runtime.replaceFirst("^python", "");
  }

  String version() {
    return version(runtime);
  }

  /** AWS keeps runtimes patched, so requirements on a patch number are met as by the newest. */
  String fullVersion() {
    return version() + ".99";
  }

  String machine() {
    return architecture.equals("arm64") ? "aarch64" : "x86_64";
  }

  /** The minor version of glibc: Amazon Linux 2 up to Python 3.11, and 2023 from then on. */
  int glibc() {
    return minor() <= 11 ? 26 : 34;
  }

  /** Every platform tag that fits, best first. */
  List<String> platforms() {
    Map<Integer, String> legacy =
        Map.of(17, "manylinux2014_", 12, "manylinux2010_", 5, "manylinux1_");
    List<String> tags = new ArrayList<>();
    for (int glibc = glibc(); glibc >= 5; glibc--) {
      tags.add("manylinux_2_" + glibc + "_" + machine());
      if (legacy.containsKey(glibc)) {
        tags.add(legacy.get(glibc) + machine());
      }
    }
    return tags;
  }

  /** Whether a wheel with a tag such as {@code cp39-abi3-manylinux2014_x86_64} can be loaded. */
  boolean fits(String tag) {
    String[] parts = tag.split("-", -1);
    if (parts.length != 3) {
      return false;
    }
    List<String> platforms = List.of(parts[2].split("\\.", -1));
    if (parts[1].equals("none") && platforms.contains("any")) {
      return true;
    }
    Matcher python = PYTHON_TAG.matcher(parts[0]);
    boolean portable =
        (parts[1].equals("none") || parts[1].equals("abi3"))
            && python.find()
            && Integer.parseInt("0" + python.group(1)) <= minor();
    return (portable || parts[1].equals("cp3" + minor()))
        && !Collections.disjoint(platforms, platforms());
  }

  private int minor() {
    return Integer.parseInt(runtime.substring(runtime.indexOf('.') + 1));
  }

  @Override
  public String toString() {
    return runtime + " on " + architecture;
  }
}
