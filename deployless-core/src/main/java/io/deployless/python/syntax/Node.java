package io.deployless.python.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A part of a module's syntax tree. Nodes are records, whose {@code equals} and {@code hashCode}
 * visit the whole subtree, so key maps on their identity.
 */
public interface Node {

  /** The offset of the first character in the module's text. */
  int start();

  /** The offset after the last character. */
  int end();

  /** Gives each direct child to the action, in source order. */
  default void forEachChild(Consumer<Node> action) {
    Children.each(this, action);
  }

  /**
   * Visits this node and its descendants in source order, parents first, without recursion.
   *
   * @param enter returns whether to visit the children of the node that it is given
   */
  default void walk(Predicate<Node> enter) {
    List<Node> pending = new ArrayList<>();
    Consumer<Node> push = pending::add;
    pending.add(this);
    while (!pending.isEmpty()) {
      Node node = pending.remove(pending.size() - 1);
      if (enter.test(node)) {
        int low = pending.size();
        Children.each(node, push);
        for (int high = pending.size() - 1; low < high; low++, high--) {
          pending.set(low, pending.set(high, pending.get(low)));
        }
      }
    }
  }
}
