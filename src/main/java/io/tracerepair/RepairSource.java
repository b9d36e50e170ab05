package io.tracerepair;

import com.google.common.base.Throwables;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.RemovalNotification;
import io.tracerepair.repair.BadInputException;
import io.tracerepair.repair.Spelling;
import io.tracerepair.spark.source.RowsRelation;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.RelationProvider;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * {@code spark.read.format("trace-repair")}: the library for whoever cannot call Java, as SQL, R
 * and Spark Connect cannot. Connect resolves a read anew for each action, so the reads that have
 * the same {@code id} share one repair, which the driver keeps. Each read names all options, so a
 * repair that has been dropped is simply made again.
 */
public final class RepairSource implements RelationProvider, DataSourceRegister {
  private record RepairKey(SparkSession session, String id) {}

  private static final List<String> TABLES =
      List.of(
          "events",
          "cases",
          "alternatives",
          "problems",
          "changes",
          "summary",
          "report",
          "warnings",
          "gates",
          "explanation");

  /** A Connect server outlives its clients, and not every client closes what it began. */
  private static final Cache<RepairKey, SharedRepair> REPAIRS =
      CacheBuilder.newBuilder()
          .expireAfterAccess(Duration.ofDays(1))
          .removalListener(RepairSource::close)
          .build();

  @Override
  public String shortName() {
    return "trace-repair";
  }

  @Override
  public BaseRelation createRelation(
      SQLContext context, scala.collection.immutable.Map<String, String> given) {
    try {
      Dataset<Row> rows = read(context.sparkSession(), SourceOptions.of(given));
      return new RowsRelation(context, rows.schema(), rows::javaRDD);
    } catch (Exception e) {
      // Clients see only the outermost failure, and Spark wraps those of tasks.
      for (Throwable cause : Throwables.getCausalChain(e)) {
        Throwables.throwIfInstanceOf(cause, BadInputException.class);
      }
      throw e;
    }
  }

  private static Dataset<Row> read(SparkSession spark, SourceOptions options) {
    if (options.id().isEmpty()) {
      try (SharedRepair once = new SharedRepair(spark)) {
        return once.read(options, result -> table(spark, result, options));
      }
    }
    RepairKey key = new RepairKey(spark, options.id().get());
    if (options.request().isEmpty()) {
      return shared(key).read(options, result -> table(spark, result, options));
    }
    // In the schema, because rows would wait for a core, and the repair has them all.
    String answer = answer(key, options.request().get());
    return spark.createDataFrame(
        List.<Row>of(), new StructType().add("text", DataTypes.StringType, true, answer));
  }

  private static String answer(RepairKey key, String request) {
    return switch (request) {
      case "progress" -> shared(key).progress().line();
      case "close" -> {
        REPAIRS.invalidate(key);
        yield "closed";
      }
      default -> throw unknown("request", request, List.of("progress", "close"));
    };
  }

  private static Dataset<Row> table(SparkSession spark, RepairResult result, SourceOptions read) {
    return switch (read.table()) {
      case "events" -> result.events();
      case "cases" -> result.cases();
      case "alternatives" -> result.alternatives();
      case "problems" -> result.problems();
      case "changes" -> result.changes();
      case "summary" -> texts(spark, List.of(result.summaryJson()));
      case "report" -> texts(spark, List.of(result.reportHtml()));
      case "warnings" -> texts(spark, result.warnings());
      case "gates" -> texts(spark, result.trippedGates());
      case "explanation" -> texts(spark, List.of(result.explain(read.caseId())));
      default -> throw unknown("table", read.table(), TABLES);
    };
  }

  private static Dataset<Row> texts(SparkSession spark, List<String> texts) {
    return spark.createDataset(texts, Encoders.STRING()).toDF("text");
  }

  private static SharedRepair shared(RepairKey key) {
    return REPAIRS.asMap().computeIfAbsent(key, absent -> new SharedRepair(key.session()));
  }

  private static void close(RemovalNotification<RepairKey, SharedRepair> removed) {
    Optional.ofNullable(removed.getValue()).ifPresent(SharedRepair::close);
  }

  private static BadInputException unknown(String kind, String name, List<String> known) {
    return new BadInputException(
        "there is no " + kind + " '" + name + "'" + Spelling.suggestion(name, known));
  }
}
