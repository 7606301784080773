package org.abtree.core;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Corrupts a tree in each way that the checker knows. */
class InvariantsTest {
  private static void assertCaught(String fault, Consumer<Node<Integer, Integer>> corruption) {
    // Three levels of full nodes.
    AbTree<Integer, Integer> tree =
        Trees.loaded(Trees.TWO_THREE, 27, Annotation.of(new Trees.Hash()));
    tree.checkInvariants();
    corruption.accept(tree.root);
    String message = assertThrows(IllegalStateException.class, tree::checkInvariants).getMessage();
    assertTrue(message.contains(fault), message);
  }

  private static Node<Integer, Integer> leaf(Node<Integer, Integer> root) {
    return root.child(1).child(0);
  }

  @Test
  void catchesWrongShapes() {
    assertCaught("height 1 at rank 9 is overfull", root -> Columns.open(leaf(root), 0));
    assertCaught("is underfull", root -> Columns.close(leaf(root), 0, 2));
    assertCaught("fewer than two children", root -> Columns.close(root, 1, 2));
    assertCaught("wrong height", root -> root.setContent(1, leaf(root)));
  }

  @Test
  void catchesWrongCounts() {
    assertCaught("wrong offset", root -> root.offsets[2]++);
    assertCaught("wrong weight", root -> leaf(root).weight++);
  }

  @Test
  void catchesWrongKeys() {
    assertCaught("out of order", root -> root.layout.keys.store(leaf(root), 0, 0, 0, 0));
    assertCaught("not its child's first", root -> root.layout.keys.store(root, 1, 0, 0, 10));
    assertCaught("has wrong words", root -> root.child(2).child(2).words[2]++);
  }

  @Test
  void catchesLeaks() {
    assertCaught(
        "holds on to a removed entry",
        root -> {
          Columns.resize(leaf(root), 4, 0);
          leaf(root).setContent(3, 0);
        });
    assertCaught(
        "holds on to a removed entry",
        root -> {
          Columns.resize(leaf(root), 4, 1);
          leaf(root).objects[0] = 0;
        });
  }

  @Test
  void catchesStaleStates() {
    assertCaught("wrong state", root -> leaf(root).setContent(1, -1));
  }
}
