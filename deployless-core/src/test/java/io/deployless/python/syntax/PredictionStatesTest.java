package io.deployless.python.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.python.syntax.grammar.Python3Parser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.antlr.v4.runtime.atn.ParserATNSimulator;
import org.antlr.v4.runtime.atn.PredictionContextCache;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.dfa.DFA;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A cold JVM spends its time on the states of ANTLR's prediction automata. Their number is the same
 * on every run, so it shows without a clock when a change to the grammar costs speed.
 */
class PredictionStatesTest {
  @Test
  void flaskAndFastApiNeedFewStates(@TempDir Path scratch) throws IOException {
    List<String> sources = new ArrayList<>();
    for (Path file : new Cpython(scratch).frameworks()) {
      sources.add(Files.readString(file));
    }

    assertThat(sources).hasSizeGreaterThan(50);
    assertThat(statesFor(sources)).isLessThan(20);
  }

  @Test
  void allOfTheSyntaxNeedsFewStates() {
    assertThat(statesFor(Samples.of("valid.txt"))).isBetween(1, 20);
  }

  /** Parses with SLL alone, and with automata that no other test has filled. */
  private static int statesFor(List<String> sources) {
    DFA[] automata = new DFA[Python3Parser._ATN.getNumberOfDecisions()];
    Arrays.setAll(automata, i -> new DFA(Python3Parser._ATN.getDecisionState(i), i));
    for (String source : sources) {
      Lexemes tokens = Tokenizer.tokenize(source, Release.LATEST).tokens();
      Python3Parser parser = new Python3Parser(tokens);
      parser.setInterpreter(
          new ParserATNSimulator(parser, parser.getATN(), automata, new PredictionContextCache()));
      parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
      parser.setErrorHandler(new Expectations(source, tokens));
      parser.setBuildParseTree(false);
      parser.file();
    }
    return Stream.of(automata).mapToInt(automaton -> automaton.states.size()).sum();
  }
}
