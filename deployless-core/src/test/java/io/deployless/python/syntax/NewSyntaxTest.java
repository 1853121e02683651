package io.deployless.python.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.diagnostic.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Syntax that the test tools' Python may be too old to judge. */
class NewSyntaxTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          11 | v[*a] | Subscript(Name('v') TupleDisplay([Starred(Name('a'))]))
          11 | def f(*a: *T): pass | Parameter('a' VAR_POSITIONAL Starred(Name('T')) -)
          11 | try: a¶except* B: pass | [Handler(Name('B') - [Pass()])] [] [] true)
          12 | type A[T] = int | TypeAlias(Name('A') [TypeParameter('T' TYPE_VAR - -)] Name('int'))
          12 | def f[T: int, **P](): pass | 'T' TYPE_VAR Name('int') -) TypeParameter('P' PARAM_SPEC
          12 | f"{f"{a["k"]}"}" | FString([Field(FString([Field(Subscript(Name('a') Str('k'))
          12 | f"{'\\x41'}" | FString([Field(Str('A') '' -)])
          12 | f"{a¶}" | FString([Field(Name('a') '' -)])
          12 | f'''{a # }¶}''' | FString([Field(Name('a') '' -)])
          12 | f'''{"#" = # b¶}''' | FString([Str('"#" = %000a') Field(Str('#') 'r' -)])
          12 | f"{a!r }" | FString([Field(Name('a') 'r' -)])
          13 | class C[*Ts = *a]: pass | TypeParameter('Ts' TYPE_VAR_TUPLE - Starred(Name('a')))
          14 | t"a{b!s:>{c}}" | TString([Str('a') Field(Name('b') 's' FString([Str('>') Field(
          14 | rt"\\n" T"{a=}" | TString([Str('\\na=') Field(Name('a') 'r' -)])
          14 | try: a¶except B, C: pass | Handler(TupleDisplay([Name('B') Name('C')]) - [Pass()])
          """)
  void isReadFromItsReleaseOn(int since, String line, String tree) {
    String source = line.replace('¶', '\n');

    Parsed accepted = Samples.parse(source, new Release(since));
    Parsed refused = Samples.parse(source, new Release(since - 1));

    assertThat(TreeText.plain(accepted.module().orElseThrow().body())).contains(tree);
    assertThat(refused.errors())
        .singleElement()
        .extracting(Diagnostic::message)
        .asString()
        .endsWith("needs Python 3.%d, but the runtime is python3.%d".formatted(since, since - 1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t'a' 'b'",
        "t'a' f'b'",
        "tb'a'",
        "try: a\nexcept B, C as d: pass",
        "def f[](): pass"
      })
  void isRefusedWhereTheLatestPythonRefusesIt(String source) {
    assertThat(Samples.parse(source).errors()).isNotEmpty();
  }

  @Test
  void everySampleIsValidInTheLatestPython() {
    assertThat(Samples.of("valid.txt")).flatMap(sample -> Samples.parse(sample).errors()).isEmpty();
  }
}
