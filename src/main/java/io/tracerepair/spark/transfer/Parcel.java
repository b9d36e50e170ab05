package io.tracerepair.spark.transfer;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.BinaryOperator;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;

/**
 * An object that travels by Java's serialisation. Broadcasts, shuffles and the results of tasks go
 * through {@code spark.serializer}, and Kryo can write neither records nor immutable collections.
 * So Spark is given only bytes. Closures and accumulators need none of this.
 */
public record Parcel<T extends Serializable>(Broadcast<byte[]> bytes) implements Serializable {
  private static final int GROUPS = 16;

  /** Makes one of two, and may change the first. */
  public interface Merger<T> extends BinaryOperator<T>, Serializable {}

  public static <T extends Serializable> Parcel<T> broadcast(SparkSession spark, T content) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    return new Parcel<>(context.broadcast(SerializationUtils.serialize(content)));
  }

  /** A copy of the caller's own: open it once in a task. */
  public T open() {
    return SerializationUtils.deserialize(bytes.value());
  }

  /** Brings all elements to the driver. */
  public static <T extends Serializable> List<T> collect(JavaRDD<T> elements) {
    return elements.map(SerializationUtils::serialize).collect().stream()
        .map(SerializationUtils::<T>deserialize)
        .toList();
  }

  /**
   * Merges the elements into an empty one, in any order. Those of many tasks are merged in groups
   * first, so that the driver does not get them all.
   */
  public static <T extends Serializable> T merge(JavaRDD<T> parts, T none, Merger<T> two) {
    return merged(grouped(parts, none, two).collect().iterator(), none, two);
  }

  /** The same in one task, whose one element it is, for what the driver is not to have. */
  public static <T extends Serializable> JavaRDD<T> inOneTask(
      JavaRDD<T> parts, T none, Merger<T> two) {
    return grouped(parts, none, two)
        .repartition(1)
        .mapPartitions(all -> List.of(merged(all, none, two)).iterator());
  }

  private static <T extends Serializable> JavaRDD<byte[]> grouped(
      JavaRDD<T> parts, T none, Merger<T> two) {
    JavaRDD<byte[]> packed = parts.map(SerializationUtils::serialize);
    return parts.getNumPartitions() <= GROUPS
        ? packed
        : packed
            .repartition(GROUPS)
            .mapPartitions(
                group ->
                    List.of(SerializationUtils.serialize(merged(group, none, two))).iterator());
  }

  private static <T extends Serializable> T merged(Iterator<byte[]> parts, T none, Merger<T> two) {
    T all = none;
    while (parts.hasNext()) {
      all = two.apply(all, SerializationUtils.deserialize(parts.next()));
    }
    return all;
  }
}
