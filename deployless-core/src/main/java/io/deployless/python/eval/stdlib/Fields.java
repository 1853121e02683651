package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.PyClass;
import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Stmt;
import java.util.ArrayList;
import java.util.List;

/** The annotated names in a class body, which dataclasses and named tuples take as fields. */
final class Fields {
  private Fields() {}

  /** The names, in order, less those annotated as class variables. */
  static List<String> declaredBy(PyClass type) {
    List<String> names = new ArrayList<>();
    for (Stmt statement : type.definition().map(Stmt.ClassDef::body).orElse(List.of())) {
      if (statement instanceof Stmt.AnnAssign field
          && field.target() instanceof Expr.Name name
          && !isMarker(field.annotation())) {
        names.add(name.id());
      }
    }
    return names;
  }

  private static boolean isMarker(Expr annotation) {
    if (annotation instanceof Expr.Subscript subscript) {
      return isMarker(subscript.value());
    }
    String name = annotation instanceof Expr.Name plain ? plain.id() : "";
    if (annotation instanceof Expr.Attribute attribute) {
      name = attribute.name();
    }
    return name.equals("ClassVar") || name.equals("KW_ONLY");
  }
}
