package io.deployless.python.syntax;

import static io.deployless.python.syntax.Lexeme.end;
import static io.deployless.python.syntax.Lexeme.start;

import io.deployless.python.syntax.Parameter.Kind;
import io.deployless.python.syntax.grammar.Python3Parser;
import io.deployless.python.syntax.grammar.Python3Parser.ItemContext;
import io.deployless.python.syntax.grammar.Python3Parser.LambdaParameterContext;
import io.deployless.python.syntax.grammar.Python3Parser.ParameterContext;
import io.deployless.python.syntax.grammar.Python3Parser.ParameterHeadContext;
import io.deployless.python.syntax.grammar.Python3Parser.ParametersContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Builds one list of parameters, and checks their order. */
final class ParameterBuilder {
  private final ExpressionBuilder builder;
  private final List<Parameter> parameters = new ArrayList<>();
  private final Set<String> names = new HashSet<>();

  /** The kind that a plain name would now have. */
  private Kind section = Kind.POSITIONAL_OR_KEYWORD;

  private boolean afterDefault;

  /** A bare star that no name has followed yet. */
  private @Nullable ParserRuleContext bareStar;

  private ParameterBuilder(ExpressionBuilder builder) {
    this.builder = builder;
  }

  static List<Parameter> ofFunction(ExpressionBuilder builder, @Nullable ParametersContext rules) {
    if (rules == null) {
      return List.of();
    }
    ParameterBuilder list = new ParameterBuilder(builder);
    for (ParameterContext rule : rules.list) {
      list.add(rule, rule.head, rule.annotation, rule.defaultValue);
    }
    return list.finish();
  }

  static List<Parameter> ofLambda(ExpressionBuilder builder, List<LambdaParameterContext> rules) {
    ParameterBuilder list = new ParameterBuilder(builder);
    for (LambdaParameterContext rule : rules) {
      list.add(rule, rule.head, null, rule.defaultValue);
    }
    return list.finish();
  }

  static List<TypeParameter> ofGeneric(
      ExpressionBuilder builder, @Nullable ParametersContext rules) {
    if (rules == null) {
      return List.of();
    }
    builder.release.require(12, rules, "a list of type parameters");
    List<TypeParameter> list = new ArrayList<>();
    for (ParameterContext rule : rules.list) {
      TypeParameter.Kind kind =
          switch (rule.start.getType()) {
            case Python3Parser.STAR -> TypeParameter.Kind.TYPE_VAR_TUPLE;
            case Python3Parser.DOUBLE_STAR -> TypeParameter.Kind.PARAM_SPEC;
            default -> TypeParameter.Kind.TYPE_VAR;
          };
      if (rule.head.name == null
          || (rule.annotation != null && kind != TypeParameter.Kind.TYPE_VAR)) {
        throw Rejection.at(rule, "this is not a type parameter", "write T, T: bound, *Ts or **P");
      }
      if (rule.defaultValue != null) {
        builder.release.require(13, rule, "a type parameter with a default");
      }
      list.add(
          new TypeParameter(
              start(rule),
              end(rule),
              rule.head.name.getText(),
              kind,
              optional(builder, rule.annotation, false),
              optional(builder, rule.defaultValue, kind == TypeParameter.Kind.TYPE_VAR_TUPLE)));
    }
    return List.copyOf(list);
  }

  private void add(
      ParserRuleContext rule,
      ParameterHeadContext head,
      @Nullable ItemContext annotation,
      @Nullable ItemContext defaultValue) {
    int marker = head.start.getType();
    if (section == Kind.VAR_KEYWORD) {
      throw Rejection.at(rule, "nothing can follow the '**' parameter", "move this before it");
    }
    if ((defaultValue != null && marker != Python3Parser.NAME)
        || (annotation != null && head.name == null)) {
      throw Rejection.at(rule, "only a plain parameter can have this", "remove what follows it");
    }
    if (annotation != null && annotation.star != null && marker == Python3Parser.STAR) {
      builder.release.require(11, annotation, "an unpacked annotation");
    }
    Kind kind = section;
    if (marker == Python3Parser.SLASH) {
      slash(rule);
    } else if (marker == Python3Parser.STAR) {
      if (section == Kind.KEYWORD_ONLY) {
        throw Rejection.at(rule, "only one parameter can have a '*'", "remove this one");
      }
      kind = Kind.VAR_POSITIONAL;
      section = Kind.KEYWORD_ONLY;
      bareStar = head.name == null ? rule : null;
    } else if (marker == Python3Parser.DOUBLE_STAR) {
      kind = Kind.VAR_KEYWORD;
      section = Kind.VAR_KEYWORD;
    } else if (section == Kind.KEYWORD_ONLY) {
      bareStar = null;
    } else if (defaultValue != null) {
      afterDefault = true;
    } else if (afterDefault) {
      throw Rejection.at(
          rule,
          "a parameter without a default follows one with a default",
          "give it a default, or move it forward");
    }
    if (head.name != null) {
      String name = head.name.getText();
      if (!names.add(name)) {
        throw Rejection.at(head.name, "two parameters are named '" + name + "'", "rename one");
      }
      parameters.add(
          new Parameter(
              start(head.name),
              end(rule),
              name,
              kind,
              optional(builder, annotation, kind == Kind.VAR_POSITIONAL),
              optional(builder, defaultValue, false)));
    }
  }

  private void slash(ParserRuleContext rule) {
    if (section == Kind.KEYWORD_ONLY
        || parameters.isEmpty()
        || parameters.get(0).kind() == Kind.POSITIONAL_ONLY) {
      throw Rejection.at(
          rule, "'/' is misplaced", "write it once, after a parameter and before any '*'");
    }
    parameters.replaceAll(
        p ->
            new Parameter(
                p.start(),
                p.end(),
                p.name(),
                Kind.POSITIONAL_ONLY,
                p.annotation(),
                p.defaultValue()));
  }

  private List<Parameter> finish() {
    if (bareStar != null) {
      throw Rejection.at(bareStar, "a named parameter must follow a bare '*'", "remove the '*'");
    }
    return List.copyOf(parameters);
  }

  private static @Nullable Expr optional(
      ExpressionBuilder builder, @Nullable ItemContext rule, boolean mayUnpack) {
    return rule == null ? null : builder.item(rule, mayUnpack, false);
  }
}
