package io.tracerepair.benchmark;

import io.tracerepair.data.Type;
import io.tracerepair.data.Value;
import io.tracerepair.data.Variable;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.options.Options;
import io.tracerepair.spark.LazySession;
import io.tracerepair.testing.Nets;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * {@code Generate MODEL EVENTS SEED OUTPUT}: a log with a quarter of its events lost, as Parquet or
 * {@code .xes}.
 */
public final class Generate {
  private static final double LOSS = 0.25;
  private static final int PILOT_CASES = 10_000;
  private static final int FILES = 8;

  private Generate() {}

  public static void main(String[] args) throws IOException {
    DawNet net = Nets.file(Path.of(args[0]), Options.NONE);
    LogGenerator generator = new LogGenerator(net, LOSS, Long.parseLong(args[2]));
    double perCase =
        IntStream.range(0, PILOT_CASES)
            .map(number -> generator.events(number).size())
            .average()
            .orElseThrow();
    long cases = Math.round(Long.parseLong(args[1]) / perCase);
    if (args[3].endsWith(".xes")) {
      xes(net, generator, cases, Path.of(args[3]));
    } else {
      parquet(net, generator, cases, args[3]);
    }
  }

  private static void parquet(DawNet net, LogGenerator generator, long cases, String output) {
    StructType schema =
        new StructType()
            .add("case:concept:name", DataTypes.StringType)
            .add("concept:name", DataTypes.StringType)
            .add("time:timestamp", DataTypes.TimestampType);
    for (Variable variable : net.data().variables()) {
      schema =
          schema.add(
              variable.name(),
              switch (variable.type()) {
                case INTEGER -> DataTypes.LongType;
                case DECIMAL -> DataTypes.DoubleType;
                case STRING -> DataTypes.StringType;
                case BOOLEAN -> DataTypes.BooleanType;
                case DATE -> DataTypes.TimestampType;
              });
    }
    try (LazySession session = new LazySession()) {
      SparkSession spark = session.get();
      JavaRDD<Row> rows =
          spark
              .range(0, cases, 1, FILES)
              .javaRDD()
              .flatMap(
                  number ->
                      generator.events(number).stream()
                          .map(event -> row(net, number, event))
                          .iterator());
      spark.createDataFrame(rows, schema).write().parquet(output);
    }
  }

  private static Row row(DawNet net, long number, LogGenerator.Logged event) {
    List<Object> cells = new ArrayList<>(List.of("c" + number, event.activity(), event.time()));
    for (Variable variable : net.data().variables()) {
      Value value = event.values().get(variable.index());
      cells.add(value == null ? null : cell(variable.type(), value.toString()));
    }
    return RowFactory.create(cells.toArray());
  }

  private static Object cell(Type type, String text) {
    return switch (type) {
      case INTEGER -> Long.valueOf(text);
      case DECIMAL -> Double.valueOf(text);
      case STRING -> text;
      case BOOLEAN -> Boolean.valueOf(text);
      case DATE -> Instant.parse(text);
    };
  }

  private static void xes(DawNet net, LogGenerator generator, long cases, Path output)
      throws IOException {
    try (Writer out = Files.newBufferedWriter(output)) {
      out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<log xes.version=\"1.0\">\n");
      for (long number = 0; number < cases; number++) {
        out.write("  <trace>\n" + attribute(Type.STRING, "concept:name", "c" + number));
        for (LogGenerator.Logged event : generator.events(number)) {
          out.write(
              "    <event>\n"
                  + attribute(Type.STRING, "concept:name", event.activity())
                  + attribute(Type.DATE, "time:timestamp", event.time()));
          for (Variable variable : net.data().variables()) {
            Value value = event.values().get(variable.index());
            out.write(value == null ? "" : attribute(variable.type(), variable.name(), value));
          }
          out.write("    </event>\n");
        }
        out.write("  </trace>\n");
      }
      out.write("</log>\n");
    }
  }

  private static String attribute(Type type, String key, Object value) {
    String tag = type == Type.INTEGER ? "int" : type == Type.DECIMAL ? "float" : type.toString();
    return "      <"
        + tag
        + " key=\""
        + StringEscapeUtils.escapeXml10(key)
        + "\" value=\""
        + StringEscapeUtils.escapeXml10(value.toString())
        + "\"/>\n";
  }
}
