package io.tracerepair.spark;

import com.google.common.collect.Iterators;
import io.tracerepair.cleansing.Mender;
import io.tracerepair.cleansing.PastFaults;
import io.tracerepair.cleansing.TimedTraces;
import io.tracerepair.likelihood.fault.Absences;
import io.tracerepair.likelihood.sample.Sample;
import io.tracerepair.likelihood.sample.TimedTrace;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedCase;
import io.tracerepair.log.TraceReader;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.options.AnswerOptions;
import io.tracerepair.repair.options.JobOptions;
import io.tracerepair.repair.options.Options;
import io.tracerepair.repair.options.ReadingOptions;
import io.tracerepair.spark.source.EventLog;
import io.tracerepair.spark.transfer.Parcel;
import java.io.Serializable;
import java.util.List;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.sql.SparkSession;

/**
 * Learns what is likely, over the shuffle that the repair also uses. In one Spark job each task
 * draws its part of a {@link Sample} of bounded size, and one task puts those together and fits
 * them. If the log is larger than that, a second job looks for outages in all of it. The driver
 * gets no events.
 */
final class Learning {
  /** A task's part of the sample of the log, or of the reference log. */
  record Part(boolean reference, Sample sample) implements Serializable {}

  private Learning() {}

  /** What one task makes of the log's sample. */
  static <T extends Serializable> T ofSample(
      EventLog log, Options options, DawNet net, Function2<Sample, Sample, T> fit) {
    return fitted(parts(log, options, net, false), fit);
  }

  /** The same with the sample of any reference log, which is read and mended like it, but whole. */
  static <T extends Serializable> T ofSamples(
      SparkSession spark,
      EventLog log,
      Options options,
      DawNet net,
      Function2<Sample, Sample, T> fit) {
    JavaRDD<Part> parts = parts(log, options, net, false);
    List<String> paths = options.all(AnswerOptions.REFERENCE_LOG);
    if (!paths.isEmpty()) {
      Options reading =
          options
              .with(JobOptions.LOG.name(), paths)
              .with(ReadingOptions.WHERE.name())
              .with(ReadingOptions.FORMAT.name());
      EventLog reference = EventLog.read(spark, reading, net);
      Mender own = Mending.of(reading, net, reference, null, PastFaults.NONE).mender();
      parts =
          parts.union(
              parts(Mending.mended(reference, Parcel.broadcast(spark, own)), reading, net, true));
    }
    return fitted(parts, fit);
  }

  /** Counts them anew, in all of a log. */
  static Absences counted(Absences sampled, EventLog log, Options options, DawNet net) {
    Absences none = sampled.empty();
    JavaRDD<Absences> counted =
        read(log, options, net)
            .mapPartitions(
                some -> {
                  Absences part = none.empty();
                  some.forEachRemaining(part::add);
                  return List.of(part).iterator();
                });
    return Parcel.merge(counted, none.empty(), Absences::merge);
  }

  private static JavaRDD<Part> parts(EventLog log, Options options, DawNet net, boolean reference) {
    return read(log, options, net)
        .mapPartitions(
            some -> {
              Sample sample = new Sample();
              some.forEachRemaining(sample::add);
              return List.of(new Part(reference, sample)).iterator();
            });
  }

  /** One task fits the samples of the log and of the reference log. */
  static <T extends Serializable> T fitted(JavaRDD<Part> parts, Function2<Sample, Sample, T> fit) {
    JavaRDD<T> fitted =
        parts
            .map(SerializationUtils::serialize)
            .repartition(1)
            .mapPartitions(
                all -> {
                  Sample log = new Sample();
                  Sample reference = new Sample();
                  while (all.hasNext()) {
                    Part part = SerializationUtils.deserialize(all.next());
                    (part.reference ? reference : log).merge(part.sample);
                  }
                  return List.of(fit.call(log, reference)).iterator();
                });
    return Parcel.collect(fitted).get(0);
  }

  private static JavaRDD<TimedTrace> read(EventLog log, Options options, DawNet net) {
    LogLayout layout = log.layout();
    return log.cases()
        .filter(Learning::isReadable)
        .mapPartitions(
            cases -> {
              TraceReader reader = new TraceReader(layout, net, options);
              TimedTraces timed = new TimedTraces(layout);
              return Iterators.transform(cases, logged -> timed.of(logged, reader.read(logged)));
            });
  }

  static boolean isReadable(LoggedCase logged) {
    return logged.isCase() && logged.problems().isEmpty();
  }
}
