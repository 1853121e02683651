package io.deployless.files;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * File names as UTF-8, whatever the locale. Under the C locale the JDK can neither print nor parse
 * a path outside ASCII, but it keeps the bytes when it goes through a URI.
 */
public final class FileNames {
  private FileNames() {}

  /** The last name of a path. Bytes that are not UTF-8 become U+FFFD. */
  public static String of(Path path) {
    String name = String.valueOf(path.getFileName());
    if (isAscii(name) && name.indexOf('?') < 0) {
      return name;
    }
    String full = path.toUri().getPath();
    int end = full.endsWith("/") ? full.length() - 1 : full.length();
    return full.substring(full.lastIndexOf('/', end - 1) + 1, end);
  }

  /** The file at a relative path with forward slashes. */
  public static Path resolve(Path folder, String relative) {
    if (isAscii(relative)) {
      return folder.resolve(relative);
    }
    StringBuilder uri = new StringBuilder(folder.toUri().toASCIIString());
    if (uri.charAt(uri.length() - 1) != '/') {
      uri.append('/');
    }
    for (byte b : relative.getBytes(StandardCharsets.UTF_8)) {
      uri.append(b == '/' ? "/" : "%" + HexFormat.of().toHexDigits(b));
    }
    return Path.of(URI.create(uri.toString()));
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }
}
