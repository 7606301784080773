package org.abtree.core;

import com.google.common.escape.Escaper;
import com.google.common.escape.Escapers;
import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Draws a tree in the language of Graphviz. */
final class Dot {
  private static final Escaper LABEL =
      Escapers.builder()
          .addEscape('\\', "\\\\")
          .addEscape('"', "\\\"")
          .addEscape('&', "&amp;")
          .addEscape('\n', "\\n")
          .addEscape('\r', "\\r")
          .build();

  private final StringBuilder out = new StringBuilder();
  private int nodes;

  private Dot() {}

  static String draw(Node<?, ?> root) {
    Dot dot = new Dot();
    dot.add(root);
    return "digraph abtree {\n  node [shape=box];\n" + dot.out + "}\n";
  }

  private void add(Node<?, ?> node) {
    int id = nodes++;
    out.append("  n" + id + " [label=\"" + LABEL.escape(label(node)) + "\"];\n");
    for (int i = 0; !node.isLeaf() && i < node.size; i++) {
      out.append("  n" + id + " -> n" + nodes + ";\n");
      add(node.child(i));
    }
  }

  private static <K extends @Nullable Object, V extends @Nullable Object> String label(
      Node<K, V> node) {
    StringJoiner entries = new StringJoiner(" | ");
    for (int i = 0; i < node.size; i++) {
      boolean hasValue = node.isLeaf() && node.value(i) != null;
      entries.add(node.key(i) + (hasValue ? "=" + node.value(i) : ""));
    }
    StringJoiner lines = new StringJoiner("\n").add(entries.toString());
    lines.add("weight " + node.weight);
    for (Annotation<K, V, ?> annotation : node.layout.annotations) {
      Object state = node.state(annotation);
      if (state != null) {
        // The wrapper makes an array of any type print its elements.
        String wrapped = Arrays.deepToString(new Object[] {state});
        lines.add(wrapped.substring(1, wrapped.length() - 1));
      }
    }
    return lines.toString();
  }
}
