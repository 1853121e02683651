package io.deployless.python.syntax;

import io.deployless.diagnostic.SourceFile;
import io.deployless.diagnostic.Span;
import java.util.List;

/** One parsed file. */
@SuppressWarnings({"JavaLangClash", "AvoidCommonTypeNames"})
public record Module(SourceFile file, List<Stmt> body) implements Node {

  /** Where a node of this module is. */
  public Span span(Node node) {
    return file.span(node.start(), node.end());
  }

  @Override
  public int start() {
    return 0;
  }

  @Override
  public int end() {
    return file.text().length();
  }
}
