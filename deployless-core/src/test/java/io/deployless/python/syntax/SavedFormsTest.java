package io.deployless.python.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.diagnostic.Diagnostic;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A file reads the same however an editor saved it, or the error says why Python cannot run it. */
class SavedFormsTest {
  private static final String SOURCE =
      "def größe(a,\n    b):\n    return '''é\nü''' + \\\n        a\n\nx = 'ß' # ö\n";

  static Stream<byte[]> sameForms() {
    Charset windows = Charset.forName("windows-1252");
    return Stream.of(
        ("\uFEFF" + SOURCE).getBytes(UTF_8),
        SOURCE.replace("\n", "\r\n").getBytes(UTF_8),
        SOURCE.replace("\n", "\r").getBytes(UTF_8),
        SOURCE.replace("    ", "\t").getBytes(UTF_8),
        SOURCE.stripTrailing().getBytes(UTF_8),
        SOURCE.replace("\n\n", "\n  \f\n").getBytes(UTF_8),
        SOURCE.replace("größe", "gro\u0308ße").getBytes(UTF_8),
        ("\uFEFF# -*- coding: UTF_8 -*-\r\n" + SOURCE).getBytes(UTF_8),
        ("# coding: latin-1\n" + SOURCE).getBytes(StandardCharsets.ISO_8859_1),
        ("#!/usr/bin/python\r\n# vim: fileencoding=cp1252\r\n" + SOURCE).getBytes(windows),
        ("# coding=iso8859_15\n" + SOURCE).getBytes(windows),
        ("# coding: mac_roman\n" + SOURCE).getBytes(Charset.forName("x-MacRoman")),
        ("# coding: cp850\n" + SOURCE).getBytes(Charset.forName("IBM850")),
        ("\n\n# coding: latin-1\n" + SOURCE).getBytes(UTF_8));
  }

  @ParameterizedTest
  @MethodSource("sameForms")
  void givesTheSameTree(byte[] bytes) {
    assertThat(treeOf(bytes)).isEqualTo(treeOf(SOURCE.getBytes(UTF_8)));
  }

  @Test
  void agreesWithCpythonOnEveryForm(@TempDir Path scratch) throws IOException {
    List<Path> files = new ArrayList<>();
    for (byte[] bytes : Stream.concat(sameForms(), refusedForms().map(Refused::bytes)).toList()) {
      files.add(Files.write(scratch.resolve(files.size() + ".py"), bytes));
    }

    assertThat(new Cpython(scratch).differences(files)).isEmpty();
  }

  record Refused(byte[] bytes, String error) {}

  static Stream<Refused> refusedForms() {
    String utf16 = "a.py:1:1: E35 this file is saved as UTF-16, which Python cannot read";
    return Stream.of(
        new Refused(("\uFEFF" + SOURCE).getBytes(StandardCharsets.UTF_16LE), utf16),
        new Refused("\uFEFF\r\n".getBytes(StandardCharsets.UTF_16LE), utf16),
        new Refused(SOURCE.getBytes(StandardCharsets.UTF_16BE), utf16),
        new Refused(
            ("\uFEFF" + SOURCE).getBytes(Charset.forName("UTF-32LE")), utf16.replace("16", "32")),
        new Refused(
            "x = 1\r\ny = 'é'\r\n".getBytes(StandardCharsets.ISO_8859_1),
            "a.py:2:6: E35 the byte 0xE9 is not valid UTF-8"),
        new Refused(
            "# coding: ascii\nx = 'é'\n".getBytes(UTF_8),
            "a.py:2:6: E35 the byte 0xC3 is not valid US-ASCII"),
        new Refused(
            "# coding: klingon\n".getBytes(UTF_8),
            "a.py:1:11: E35 cannot read source in the encoding 'klingon'"),
        new Refused(
            "\uFEFF# coding: latin-1\n".getBytes(UTF_8),
            "a.py:1:11: E35 this file starts with a UTF-8 byte-order mark, but declares 'latin-1'"),
        new Refused(
            "\uFEFF# coding: utf8\n".getBytes(UTF_8),
            "a.py:1:11: E35 this file starts with a UTF-8 byte-order mark, but declares 'utf8'"),
        new Refused(
            "x = 1\0\n".getBytes(UTF_8),
            "a.py:1:6: E34 Python source cannot hold a NUL character"));
  }

  @ParameterizedTest
  @MethodSource("refusedForms")
  void namesTheCause(Refused form) {
    assertThat(PythonParser.parse("a.py", form.bytes(), Release.LATEST).errors())
        .map(Diagnostic::toString)
        .containsExactly(form.error());
  }

  private static String treeOf(byte[] bytes) {
    Parsed parsed = PythonParser.parse("a.py", bytes, Release.LATEST);
    assertThat(parsed.errors()).isEmpty();
    return TreeText.plain(parsed.module().orElseThrow().body());
  }
}
