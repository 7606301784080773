package org.abtree.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.BinaryComparison;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GreaterThan;
import org.apache.spark.sql.catalyst.expressions.GreaterThanOrEqual;
import org.apache.spark.sql.catalyst.expressions.LessThan;
import org.apache.spark.sql.catalyst.expressions.LessThanOrEqual;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;

/**
 * Two conjuncts of a join's condition that imply {@code leftStart <= rightEnd} and {@code
 * rightStart <= leftEnd}. A point is an interval whose start is its end.
 */
record Overlap(
    Expression leftStart, Expression leftEnd, Expression rightStart, Expression rightEnd) {
  /** The claim {@code low <= high}, made by the conjunct at {@code position}. */
  private record Inequality(Expression low, Expression high, int position) {
    boolean leads(LogicalPlan from, LogicalPlan to) {
      return readsOnly(low, from) && readsOnly(high, to);
    }
  }

  /**
   * Finds an overlap. Any one gives the right answer, so among several this is a guess at speed.
   */
  static Optional<Overlap> find(Expression condition, LogicalPlan left, LogicalPlan right) {
    List<Inequality> bounds = new ArrayList<>();
    collect(condition, bounds);
    Overlap best = null;
    int bestScore = Integer.MIN_VALUE;
    for (Inequality up : bounds) {
      for (Inequality down : bounds) {
        if (up.leads(left, right)
            && down.leads(right, left)
            && isIntegral(up.low()) == isIntegral(down.low())) {
          Overlap overlap = new Overlap(up.low(), down.high(), down.low(), up.high());
          int score =
              overlap.plausibility() * bounds.size() - Math.abs(up.position() - down.position());
          if (score > bestScore) {
            best = overlap;
            bestScore = score;
          }
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** The optimizer has already turned BETWEEN and NOT into plain comparisons. */
  private static void collect(Expression condition, List<Inequality> bounds) {
    if (condition instanceof And and) {
      collect(and.left(), bounds);
      collect(and.right(), bounds);
    } else if (condition instanceof BinaryComparison c && isCoordinate(c.left())) {
      if (c instanceof LessThan || c instanceof LessThanOrEqual) {
        bounds.add(new Inequality(c.left(), c.right(), bounds.size()));
      } else if (c instanceof GreaterThan || c instanceof GreaterThanOrEqual) {
        bounds.add(new Inequality(c.right(), c.left(), bounds.size()));
      }
    }
  }

  /** Both ends from one column suggest an interval. A column against its namesake does not. */
  private int plausibility() {
    return 2 * (sameNames(leftStart, leftEnd) + sameNames(rightStart, rightEnd))
        - sameNames(leftStart, rightEnd)
        - sameNames(rightStart, leftEnd);
  }

  private static int sameNames(Expression a, Expression b) {
    return names(a).equals(names(b)) ? 1 : 0;
  }

  private static List<String> names(Expression expression) {
    return Seqs.list(expression.references().toSeq()).stream().map(Attribute::name).toList();
  }

  private static boolean readsOnly(Expression expression, LogicalPlan side) {
    return !expression.references().isEmpty() && expression.references().subsetOf(side.outputSet());
  }

  private static boolean isIntegral(Expression expression) {
    return expression.dataType() instanceof IntegralType;
  }

  private static boolean isCoordinate(Expression expression) {
    DataType type = expression.dataType();
    return isIntegral(expression)
        || type instanceof DateType
        || type instanceof TimestampType
        || type instanceof TimestampNTZType;
  }
}
