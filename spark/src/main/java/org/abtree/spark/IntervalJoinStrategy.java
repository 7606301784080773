package org.abtree.spark;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.optimizer.JoinSelectionHelper;
import org.apache.spark.sql.catalyst.planning.ExtractEquiJoinKeys;
import org.apache.spark.sql.catalyst.plans.InnerLike;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.catalyst.plans.logical.JoinHint;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.execution.ProjectExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.SparkStrategy;
import org.apache.spark.sql.execution.adaptive.BroadcastQueryStageExec;
import org.apache.spark.sql.execution.adaptive.LogicalQueryStage;
import org.apache.spark.sql.internal.SQLConf;

/** Decides whether a join is taken over, and whether a side is broadcast. */
final class IntervalJoinStrategy extends SparkStrategy {
  static final String ENABLED = "spark.abtree.intervalJoin.enabled";

  /** Spark's rules for hints and thresholds, which this object happens to inherit. */
  private static final JoinSelectionHelper SPARK =
      org.apache.spark.sql.catalyst.planning.ExtractSingleColumnNullAwareAntiJoin$.MODULE$;

  private enum Shared {
    LEFT,
    RIGHT,
    NEITHER
  }

  private final Limits limits;

  IntervalJoinStrategy(Limits limits) {
    this.limits = limits;
  }

  /** Lives here so that the extension links to no planner class before it checks the version. */
  static void addTo(SparkSessionExtensions extensions) {
    extensions.injectPlannerStrategy(session -> new IntervalJoinStrategy(Limits.DEFAULT));
  }

  @Override
  public scala.collection.immutable.List<SparkPlan> apply(LogicalPlan plan) {
    Optional<SparkPlan> planned = Optional.empty();
    if (plan instanceof Join join) {
      planned = plan(join, join.outputSet());
    } else if (plan instanceof Project project && project.child() instanceof Join join) {
      // Writing columns that the projection drops would be most of the cost of a pair.
      planned =
          plan(join, project.references())
              .map(child -> new ProjectExec(project.projectList(), child));
    }
    return Seqs.seq(planned.stream().toList());
  }

  private static boolean isEligible(Join join) {
    return !join.isStreaming()
        && join.condition().isDefined()
        && join.condition().get().deterministic()
        && isEnabled()
        && !hasForeignBroadcast(join);
  }

  /** Spark may have planned this join before, and broadcast a side in a form that only it uses. */
  private static boolean hasForeignBroadcast(Join join) {
    boolean inner = join.joinType() instanceof InnerLike;
    return broadcastOf(join.left()).filter(rows -> !inner || !isPlain(rows)).isPresent()
        || broadcastOf(join.right()).filter(rows -> !isPlain(rows)).isPresent();
  }

  private static boolean isPlain(BroadcastQueryStageExec stage) {
    return stage.outputPartitioning().satisfies(IntervalJoinExec.ALL_ROWS);
  }

  private static boolean isEnabled() {
    String value = SQLConf.get().getConfString(ENABLED, "true").strip();
    if (!value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException(ENABLED + " must be true or false, but is " + value);
    }
    return Boolean.parseBoolean(value);
  }

  private Optional<SparkPlan> plan(Join join, AttributeSet needed) {
    return JoinKind.of(join.joinType())
        .filter(kind -> isEligible(join))
        .flatMap(
            kind ->
                Overlap.find(join.condition().get(), join.left(), join.right())
                    .map(overlap -> plan(join, kind, overlap, needed)));
  }

  private SparkPlan plan(Join join, JoinKind kind, Overlap overlap, AttributeSet needed) {
    List<Expression> left = Lists.newArrayList(overlap.leftStart(), overlap.leftEnd());
    List<Expression> right = Lists.newArrayList(overlap.rightStart(), overlap.rightEnd());
    Expression condition = join.condition().get();
    var equiJoin = ExtractEquiJoinKeys.unapply(join);
    if (equiJoin.isDefined()) {
      left.addAll(Seqs.list(equiJoin.get()._2()));
      right.addAll(Seqs.list(equiJoin.get()._3()));
      condition = equiJoin.get()._4().get();
    }
    Shared shared = shared(join, kind);
    boolean swap = shared == Shared.LEFT;
    return new IntervalJoinExec(
        kind,
        Seqs.seq(Seqs.list(join.output()).stream().filter(needed::contains).toList()),
        Seqs.seq(swap ? right : left),
        Seqs.seq(swap ? left : right),
        condition,
        shared != Shared.NEITHER,
        limits,
        planLater(swap ? join.right() : join.left()),
        planLater(swap ? join.left() : join.right()));
  }

  /** As in Spark's hash joins, only an inner join can broadcast its left side. */
  private static Shared shared(Join join, JoinKind kind) {
    // Adaptive execution plans again after each stage, and a finished broadcast must stay one.
    if (broadcastOf(join.right()).isPresent()) {
      return Shared.RIGHT;
    } else if (broadcastOf(join.left()).isPresent()) {
      return Shared.LEFT;
    }
    JoinHint hint = join.hint();
    boolean left = kind == JoinKind.INNER && SPARK.hintToBroadcastLeft(hint);
    boolean right = SPARK.hintToBroadcastRight(hint);
    if (!left && !right && !SPARK.hintToSortMergeJoin(hint) && !SPARK.hintToShuffleHashJoin(hint)) {
      left = kind == JoinKind.INNER && isSmall(join.left()) && !SPARK.hintToNotBroadcastLeft(hint);
      right = isSmall(join.right()) && !SPARK.hintToNotBroadcastRight(hint);
    }
    if (left && right) {
      left = join.left().stats().sizeInBytes().compare(join.right().stats().sizeInBytes()) < 0;
    }
    return left ? Shared.LEFT : right ? Shared.RIGHT : Shared.NEITHER;
  }

  private static boolean isSmall(LogicalPlan side) {
    return SPARK.canBroadcastBySize(side, SQLConf.get());
  }

  private static Optional<BroadcastQueryStageExec> broadcastOf(LogicalPlan side) {
    return side instanceof LogicalQueryStage stage
            && stage.physicalPlan() instanceof BroadcastQueryStageExec broadcast
        ? Optional.of(broadcast)
        : Optional.empty();
  }
}
