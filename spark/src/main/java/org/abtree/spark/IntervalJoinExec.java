package org.abtree.spark;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.physical.BroadcastDistribution;
import org.apache.spark.sql.catalyst.plans.physical.Distribution;
import org.apache.spark.sql.catalyst.plans.physical.IdentityBroadcastMode$;
import org.apache.spark.sql.catalyst.plans.physical.Partitioning;
import org.apache.spark.sql.catalyst.plans.physical.UnspecifiedDistribution$;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.jspecify.annotations.Nullable;

/** The operator in Spark's plan. Most of it is what Scala would derive for a case class. */
final class IntervalJoinExec extends SparkPlan {
  static final Distribution ALL_ROWS = new BroadcastDistribution(IdentityBroadcastMode$.MODULE$);

  private final JoinKind kind;
  private final scala.collection.Seq<Attribute> output;

  // A side's terms are its start, its end, and then its equality keys.
  private final scala.collection.Seq<Expression> leftTerms;
  private final scala.collection.Seq<Expression> rightTerms;
  private final Expression condition;
  private final boolean broadcast;
  private final Limits limits;
  private final SparkPlan left;
  private final SparkPlan right;
  private @Nullable Metrics metrics;

  IntervalJoinExec(
      JoinKind kind,
      scala.collection.Seq<Attribute> output,
      scala.collection.Seq<Expression> leftTerms,
      scala.collection.Seq<Expression> rightTerms,
      Expression condition,
      boolean broadcast,
      Limits limits,
      SparkPlan left,
      SparkPlan right) {
    this.kind = kind;
    this.output = output;
    this.leftTerms = leftTerms;
    this.rightTerms = rightTerms;
    this.condition = condition;
    this.broadcast = broadcast;
    this.limits = limits;
    this.left = left;
    this.right = right;
  }

  @Override
  public RDD<InternalRow> doExecute() {
    Spec spec =
        new Spec(
            kind,
            output,
            new JoinInput(left.output(), leftTerms),
            new JoinInput(right.output(), rightTerms),
            condition,
            ownMetrics());
    JavaRDD<InternalRow> leftRows = left.execute().toJavaRDD();
    return broadcast
        ? BroadcastJoin.run(spec, id(), leftRows, right.executeBroadcast()).rdd()
        : ShuffledJoin.run(spec, limits, conf(), leftRows, right.execute().toJavaRDD()).rdd();
  }

  @Override
  public String nodeName() {
    return broadcast ? "BroadcastIntervalJoin" : "ShuffledIntervalJoin";
  }

  @Override
  public scala.collection.Iterator<Object> stringArgs() {
    return Seqs.<Object>seq(List.of(kind, leftTerms, rightTerms, condition)).iterator();
  }

  @Override
  public scala.collection.immutable.List<Attribute> output() {
    return output.toList();
  }

  @Override
  public scala.collection.immutable.List<Distribution> requiredChildDistribution() {
    Distribution any = UnspecifiedDistribution$.MODULE$;
    return Seqs.seq(List.of(any, broadcast ? ALL_ROWS : any));
  }

  @Override
  public Partitioning outputPartitioning() {
    Partitioning kept = left.outputPartitioning();
    boolean dropped = kept instanceof Expression by && !by.references().subsetOf(outputSet());
    return broadcast && !dropped ? kept : super.outputPartitioning();
  }

  @Override
  public scala.collection.immutable.Map<String, SQLMetric> metrics() {
    return ownMetrics().byName(!broadcast);
  }

  private synchronized Metrics ownMetrics() {
    if (metrics == null) {
      metrics = Metrics.create(sparkContext());
    }
    return metrics;
  }

  @Override
  public scala.collection.immutable.List<SparkPlan> children() {
    return Seqs.seq(List.of(left, right));
  }

  @SuppressWarnings("MissingOverride") // It overrides under Scala 2.12.
  public SparkPlan withNewChildrenInternal(scala.collection.IndexedSeq<SparkPlan> children) {
    return new IntervalJoinExec(
        kind,
        output,
        leftTerms,
        rightTerms,
        condition,
        broadcast,
        limits,
        children.head(),
        children.last());
  }

  @SuppressWarnings("MissingOverride") // It overrides under Scala 2.13.
  public SparkPlan withNewChildrenInternal(
      scala.collection.immutable.IndexedSeq<SparkPlan> children) {
    scala.collection.IndexedSeq<SparkPlan> general = children;
    return withNewChildrenInternal(general);
  }

  /** Spark's own version looks for a public constructor. */
  @Override
  @SuppressWarnings("unchecked") // The arguments are those of elements(), transformed.
  public SparkPlan makeCopy(Object[] arguments) {
    SparkPlan copy =
        new IntervalJoinExec(
            (JoinKind) arguments[0],
            (scala.collection.Seq<Attribute>) arguments[1],
            (scala.collection.Seq<Expression>) arguments[2],
            (scala.collection.Seq<Expression>) arguments[3],
            (Expression) arguments[4],
            (Boolean) arguments[5],
            (Limits) arguments[6],
            (SparkPlan) arguments[7],
            (SparkPlan) arguments[8]);
    copy.copyTagsFrom(this);
    return copy;
  }

  /** Spark's own version bypasses {@link #makeCopy}. */
  @Override
  public SparkPlan clone() {
    return makeCopy(
        elements().stream().map(e -> e instanceof SparkPlan child ? child.clone() : e).toArray());
  }

  private List<Object> elements() {
    return List.of(kind, output, leftTerms, rightTerms, condition, broadcast, limits, left, right);
  }

  @Override
  public Object productElement(int index) {
    return elements().get(index);
  }

  @Override
  public int productArity() {
    return elements().size();
  }

  @Override
  public boolean canEqual(Object other) {
    return other instanceof IntervalJoinExec;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IntervalJoinExec that && elements().equals(that.elements());
  }

  @Override
  public int hashCode() {
    return elements().hashCode();
  }
}
