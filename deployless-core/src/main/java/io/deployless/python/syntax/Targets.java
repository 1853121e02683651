package io.deployless.python.syntax;

import java.util.List;

/** Checks that an expression can be assigned to, or deleted. */
final class Targets {
  private Targets() {}

  static Expr assignable(Expr target) {
    return check(target, false);
  }

  static Expr deletable(Expr target) {
    return check(target, true);
  }

  /** Checks the target of an annotated or augmented assignment. */
  static Expr single(Expr target) {
    if (!isSingle(target)) {
      throw invalid(target, "assign to", " in this way");
    }
    return target;
  }

  /**
   * Python takes a parenthesized target at the start for the whole, so {@code (a).b} is refused.
   */
  static Expr annotated(Expr target) {
    Expr inner = single(target);
    while (inner.start() == target.start()) {
      if (inner instanceof Expr.Attribute attribute) {
        inner = attribute.value();
      } else if (inner instanceof Expr.Subscript subscript) {
        inner = subscript.value();
      } else if (inner instanceof Expr.Call call) {
        inner = call.function();
      } else {
        return target;
      }
    }
    if (isSingle(inner)) {
      throw Rejection.at(target, "cannot annotate this target", "remove its first parentheses");
    }
    return target;
  }

  private static Expr check(Expr target, boolean deleting) {
    if (isSingle(target)) {
      return target;
    }
    List<Expr> elements;
    if (target instanceof Expr.TupleDisplay tuple) {
      elements = tuple.elements();
    } else if (target instanceof Expr.ListDisplay list) {
      elements = list.elements();
    } else {
      throw invalid(target, deleting ? "delete" : "assign to", "");
    }
    int stars = 0;
    for (Expr element : elements) {
      if (!deleting && element instanceof Expr.Starred starred) {
        if (++stars > 1) {
          throw Rejection.at(starred, "only one target can have a '*'", "remove this '*'");
        }
        check(starred.value(), false);
      } else {
        check(element, deleting);
      }
    }
    return target;
  }

  private static boolean isSingle(Expr target) {
    return target instanceof Expr.Name
        || target instanceof Expr.Attribute
        || target instanceof Expr.Subscript;
  }

  private static Rejection invalid(Expr target, String verb, String manner) {
    String what = "this expression";
    if (target instanceof Expr.Call) {
      what = "a function call";
    } else if (target instanceof Expr.TupleDisplay || target instanceof Expr.ListDisplay) {
      what = "several targets";
    } else if (target instanceof Expr.Str
        || target instanceof Expr.Int
        || target instanceof Expr.Real
        || target instanceof Expr.Bool
        || target instanceof Expr.None) {
      what = "a literal";
    }
    return Rejection.at(
        target, "cannot " + verb + " " + what + manner, "use a name, an attribute or a subscript");
  }
}
