package io.deployless.python.syntax;

import static io.deployless.python.syntax.Lexeme.end;
import static io.deployless.python.syntax.Lexeme.start;

import io.deployless.python.syntax.grammar.Python3Parser;
import io.deployless.python.syntax.grammar.Python3Parser.ClosedPatternContext;
import io.deployless.python.syntax.grammar.Python3Parser.EntryPatternContext;
import io.deployless.python.syntax.grammar.Python3Parser.FieldPatternContext;
import io.deployless.python.syntax.grammar.Python3Parser.LiteralPatternContext;
import io.deployless.python.syntax.grammar.Python3Parser.MappingPatternContext;
import io.deployless.python.syntax.grammar.Python3Parser.NamePatternContext;
import io.deployless.python.syntax.grammar.Python3Parser.NumberPatternContext;
import io.deployless.python.syntax.grammar.Python3Parser.PatternContext;
import io.deployless.python.syntax.grammar.Python3Parser.PatternsContext;
import io.deployless.python.syntax.grammar.Python3Parser.SequencePatternContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Builds the patterns of {@code case} clauses. */
final class PatternBuilder {
  private final ExpressionBuilder builder;

  PatternBuilder(ExpressionBuilder builder) {
    this.builder = builder;
  }

  /** One pattern, or a sequence that spans {@code whole} if there is a comma. */
  Pattern patterns(PatternsContext rule, ParserRuleContext whole) {
    return rule.comma == null ? pattern(rule.list.get(0)) : sequence(rule.list, whole);
  }

  private Pattern sequence(List<PatternContext> rules, ParserRuleContext whole) {
    List<Pattern> elements = new ArrayList<>();
    int stars = 0;
    for (PatternContext rule : rules) {
      if (rule.star != null && ++stars > 1) {
        throw Rejection.at(rule, "only one part of a sequence can have a '*'", "remove this one");
      }
      elements.add(
          rule.star == null
              ? pattern(rule)
              : new Pattern.Star(start(rule), end(rule), bound(rule.name)));
    }
    return new Pattern.Sequence(start(whole), end(whole), List.copyOf(elements));
  }

  private Pattern pattern(PatternContext rule) {
    if (rule.star != null) {
      throw Rejection.at(rule, "a '*' pattern belongs in a sequence", "put it in square brackets");
    }
    List<Pattern> alternatives = rule.alternatives.stream().map(this::closed).toList();
    int last = alternatives.size() - 1;
    Pattern result =
        last == 0
            ? alternatives.get(0)
            : new Pattern.Or(start(rule), end(rule.alternatives.get(last)), alternatives);
    return rule.name == null
        ? result
        : new Pattern.Capture(start(rule), end(rule), result, required(rule.name));
  }

  private Pattern closed(ClosedPatternContext rule) {
    if (rule instanceof NamePatternContext name) {
      return named(name);
    }
    if (rule instanceof MappingPatternContext mapping) {
      return mapping(mapping);
    }
    if (rule instanceof SequencePatternContext sequence) {
      if (sequence.content == null) {
        return sequence(List.of(), rule);
      }
      boolean round = rule.start.getType() == Python3Parser.OPEN_PAREN;
      return round ? patterns(sequence.content, rule) : sequence(sequence.content.list, rule);
    }
    Expr value =
        rule instanceof NumberPatternContext number
            ? number(number)
            : literal((LiteralPatternContext) rule);
    return new Pattern.Value(start(rule), end(rule), value);
  }

  private Expr literal(LiteralPatternContext rule) {
    Expr value =
        rule.text == null ? builder.word(rule.start) : StringLiterals.join(builder, rule.text);
    if (value instanceof Expr.FString || value instanceof Expr.TString) {
      throw Rejection.at(
          rule, "a pattern cannot be a formatted string", "compare in an 'if' guard");
    }
    return value;
  }

  private Expr number(NumberPatternContext rule) {
    Expr real = builder.word(rule.real);
    Expr signed =
        rule.minus == null
            ? real
            : new Expr.Unary(start(rule), real.end(), UnaryOperator.MINUS, real);
    if (rule.sign == null) {
      return signed;
    }
    Expr imaginary = builder.word(rule.imaginary);
    if (real instanceof Expr.Imaginary || !(imaginary instanceof Expr.Imaginary)) {
      throw Rejection.at(
          rule, "a pattern cannot do arithmetic", "write one number, such as 3 or 1+2j");
    }
    return new Expr.Binary(
        start(rule), end(rule), signed, Precedence.binary(rule.sign.getType()), imaginary);
  }

  private Pattern named(NamePatternContext rule) {
    List<Token> names = rule.name.names;
    if (rule.open == null && names.size() == 1) {
      return new Pattern.Capture(start(rule), end(rule), null, bound(rule.start));
    }
    builder.descend(names.size(), start(rule));
    Expr value = builder.word(rule.start);
    for (Token name : names.subList(1, names.size())) {
      value = new Expr.Attribute(start(rule), end(name), value, name.getText());
    }
    builder.ascend(names.size());
    return rule.open == null
        ? new Pattern.Value(start(rule), end(rule), value)
        : instance(rule, value);
  }

  private Pattern instance(NamePatternContext rule, Expr type) {
    List<Pattern> positional = new ArrayList<>();
    Map<String, Pattern> keywords = new LinkedHashMap<>();
    for (FieldPatternContext field : rule.list) {
      if (field.second == null && keywords.isEmpty()) {
        positional.add(pattern(field.first));
      } else if (field.second == null
          || field.start.getType() != Python3Parser.NAME
          || end(field.first) != end(field.start)) {
        throw Rejection.at(field, "expected 'name=pattern'", "put positional patterns first");
      } else if (keywords.put(field.start.getText(), pattern(field.second)) != null) {
        throw Rejection.at(field, "this attribute is matched twice", "remove one");
      }
    }
    return new Pattern.Instance(
        start(rule),
        end(rule),
        type,
        List.copyOf(positional),
        List.copyOf(keywords.keySet()),
        List.copyOf(keywords.values()));
  }

  private Pattern mapping(MappingPatternContext rule) {
    List<Expr> keys = new ArrayList<>();
    List<Pattern> values = new ArrayList<>();
    String rest = null;
    for (EntryPatternContext entry : rule.list) {
      if (rest != null) {
        throw Rejection.at(entry, "nothing can follow the '**' pattern", "move this before it");
      }
      if (entry.rest != null) {
        rest = required(entry.rest);
      } else if (!(entry.key instanceof SequencePatternContext)
          && closed(entry.key) instanceof Pattern.Value key) {
        keys.add(key.value());
        values.add(pattern(entry.mapped));
      } else {
        throw Rejection.at(
            entry.key, "this cannot be a key in a pattern", "use a literal or a dotted name");
      }
    }
    return new Pattern.Mapping(
        start(rule), end(rule), List.copyOf(keys), List.copyOf(values), rest);
  }

  private static @Nullable String bound(Token name) {
    return name.getText().equals("_") ? null : name.getText();
  }

  private static String required(Token name) {
    if (bound(name) == null) {
      throw Rejection.at(
          name, "'_' cannot be bound here", "use another name, or leave this part out");
    }
    return name.getText();
  }
}
