package org.abtree.outside;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.abtree.core.AbTree;
import org.abtree.core.Annotation;
import org.abtree.core.Balance;
import org.abtree.core.Node;
import org.abtree.core.PackedOrder;
import org.abtree.core.Update;
import org.junit.jupiter.api.Test;

/** An annotation with hooks of its own, written against the public API alone. */
class OwnAnnotationTest {
  /** Keeps the sum of key × value under each node, and never recomputes what it can derive. */
  private static final class Turnover implements Annotation<Long, Integer, Long> {
    @Override
    public Long build(Node<Long, Integer> node) {
      long sum = 0;
      for (int i = 0; i < node.size(); i++) {
        sum += node.isLeaf() ? node.key(i) * node.value(i) : node.child(i).state(this);
      }
      return sum;
    }

    @Override
    public void inserted(Update<Long, Integer> update) {
      add(update, update.value());
    }

    @Override
    public void removed(Update<Long, Integer> update) {
      add(update, -update.value());
    }

    @Override
    public void replaced(Update<Long, Integer> update, Integer oldValue) {
      add(update, update.value() - oldValue);
    }

    @Override
    public void split(Node<Long, Integer> parent, int index) {
      Node<Long, Integer> left = parent.child(index);
      Node<Long, Integer> right = parent.child(index + 1);
      right.setState(this, build(right));
      left.setState(this, left.state(this) - right.state(this));
    }

    @Override
    public void fused(Node<Long, Integer> parent, int index, Node<Long, Integer> absorbed) {
      Node<Long, Integer> child = parent.child(index);
      child.setState(this, child.state(this) + absorbed.state(this));
    }

    private void add(Update<Long, Integer> update, int quantity) {
      for (int height = 1; height <= update.height(); height++) {
        Node<Long, Integer> node = update.node(height);
        node.setState(this, node.state(this) + update.key() * quantity);
      }
    }
  }

  @Test
  void staysCurrentThroughSplitsAndFuses() {
    Turnover turnover = new Turnover();
    AbTree<Long, Integer> orders =
        new AbTree<>(PackedOrder.longs(), Balance.degree(2, 4), List.of(turnover));
    Random random = new Random(6);
    for (int step = 0; step < 2000; step++) {
      long price = random.nextInt(200);
      if (step < 1000 == (step % 4 != 0)) {
        orders.put(price, random.nextInt(10));
      } else {
        orders.remove(price);
      }
      long expected = 0;
      for (var order : orders) {
        expected += order.getKey() * order.getValue();
      }
      assertEquals(expected, orders.root().state(turnover));
      orders.checkInvariants();
    }
  }

  @Test
  void theDefaultHooksKeepAStateThatFollowsTheShape() {
    List<Integer> dropped = new ArrayList<>();
    Annotation<Long, Integer, Integer> degree =
        new Annotation<>() {
          @Override
          public Integer build(Node<Long, Integer> node) {
            return node.size();
          }

          @Override
          public void dropping(Node<Long, Integer> root) {
            dropped.add(root.height());
          }
        };
    AbTree<Long, Integer> tree =
        new AbTree<>(PackedOrder.longs(), Balance.degree(2, 3), List.of(degree));
    for (long key = 0; tree.root().height() < 4; key++) {
      tree.insert(key, 0);
      tree.checkInvariants();
    }
    while (!tree.isEmpty()) {
      int version = tree.version();
      tree.removeAt(0);
      tree.checkInvariants();
      assertNotEquals(version, tree.version());
    }
    assertEquals(List.of(4, 3, 2), dropped);
  }

  @Test
  void anUpdateTellsWhereItsItemIs() {
    int[] calls = {0};
    Annotation<Long, Integer, Object> witness =
        new Annotation<>() {
          @Override
          public Object build(Node<Long, Integer> node) {
            return "";
          }

          @Override
          public void inserted(Update<Long, Integer> update) {
            calls[0]++;
            assertEquals(update.key(), update.node(1).key(update.index(1)));
            assertEquals(update.value(), update.rank());
            assertTrue(update.height() == 1 || update.node(2).child(update.index(2)).isLeaf());
          }
        };
    AbTree<Long, Integer> tree =
        new AbTree<>(PackedOrder.longs(), Balance.degree(2, 3), List.of(witness));
    for (int rank = 0; rank < 50; rank++) {
      tree.insert(rank * 10L, rank);
    }
    assertEquals(50, calls[0]);
  }
}
