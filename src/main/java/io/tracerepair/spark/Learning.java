package io.tracerepair.spark;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import com.google.common.collect.Streams;
import io.tracerepair.cleansing.Mender;
import io.tracerepair.cleansing.PastFaults;
import io.tracerepair.cleansing.Survey;
import io.tracerepair.cleansing.stored.Learnt;
import io.tracerepair.cleansing.stored.LearntFile;
import io.tracerepair.cleansing.study.Gathered;
import io.tracerepair.cleansing.study.Knowledge;
import io.tracerepair.cleansing.study.Study;
import io.tracerepair.likelihood.evaluation.Incidents;
import io.tracerepair.likelihood.fault.Absences;
import io.tracerepair.likelihood.label.Lexicon;
import io.tracerepair.likelihood.sample.Sample;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedCase;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.options.AnswerOptions;
import io.tracerepair.repair.options.JobOptions;
import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.Options;
import io.tracerepair.repair.options.ReadingOptions;
import io.tracerepair.spark.source.EventLog;
import io.tracerepair.spark.source.SparkFailures;
import io.tracerepair.spark.transfer.Parcel;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Learns from a log, over the shuffle that the repair also uses. One pass finds the commonest
 * labels. In a second each task counts, and draws its part of a sample; one task then puts those
 * together and does the {@link Study}. If the log is larger than the sample, a third pass looks for
 * outages in all of it. The driver gets no events.
 */
record Learning(SparkSession spark, Options options, DawNet net, JobProgress progress) {
  /** Spark may need it on other machines. */
  private record CommonestFirst() implements Comparator<Tuple2<String, Long>>, Serializable {
    @Override
    public int compare(Tuple2<String, Long> a, Tuple2<String, Long> b) {
      int order = Long.compare(b._2(), a._2());
      return order != 0 ? order : a._1().compareTo(b._1());
    }
  }

  /** It reads nothing if there is no more to do than to insert what an exact model needs. */
  Knowledge of(EventLog read, Background background) {
    Study.Aim aim = background.aim(options, net);
    if (aim == Study.Aim.ROWS
        && MeaningOptions.fixes(options, true).equals(Set.of(Fix.LOST))
        && !options.has(MeaningOptions.FILL)
        && !options.has(MeaningOptions.ACCEPT)) {
      return Knowledge.NONE;
    }
    Learnt file = background.learnt();
    // Without a file, a merge learns from the whole log, as the runs did that it will lie beside.
    boolean widens =
        file == null
            && options.get(JobOptions.MODE) == JobOptions.Mode.MERGE
            && options.has(ReadingOptions.WHERE);
    EventLog log =
        widens ? EventLog.read(spark, options.with(ReadingOptions.WHERE.name()), net) : read;
    Study study = study(log, file, aim);
    PastFaults past = background.faults();
    Knowledge known;
    if (file == null) {
      JavaRDD<Sample> reference = reference(aim);
      known =
          fitted(
              log,
              study,
              all ->
                  all.zipPartitions(
                      reference,
                      (own, other) ->
                          Iterators.transform(own, one -> study.learn(one, other.next()))));
    } else {
      Parcel<LearntFile> parcel = Parcel.broadcast(spark, requireNonNull(background.file()));
      known = fitted(log, study, all -> all.map(own -> study.recall(own, parcel.open(), past)));
    }
    Knowledge.Losses losses = known.losses();
    return (losses == null || losses.isWhole())
        ? known
        : known.with(
            counted(losses.absences().with(new Absences.Counts()), log, study, known.mender()),
            file,
            past);
  }

  /** When the faults are to strike that are injected into a log. */
  Incidents incidents(EventLog log, long seed) {
    Study study =
        new Study(net, options, log.layout(), new Lexicon(List.of(), List.of()), Study.Aim.PROCESS);
    return fitted(
        log,
        study,
        all -> all.map(own -> Incidents.of(study.sample(own, Mender.NONE).cases(), seed)));
  }

  private Study study(EventLog log, @Nullable Learnt file, Study.Aim aim) {
    List<Map.Entry<String, Long>> commonest =
        commonest(progress.following(log.cases(), "Counting labels"));
    LogLayout layout = log.layout();
    Lexicon lexicon =
        file == null
            ? new Lexicon(commonest, layout.modelActivities())
            : new Lexicon(commonest, file.lexicon());
    return new Study(net, options, layout, lexicon, aim);
  }

  /** One sample, which is empty without a reference log. That is read and mended like the log. */
  private JavaRDD<Sample> reference(Study.Aim aim) {
    List<String> paths = options.all(AnswerOptions.REFERENCE_LOG);
    if (paths.isEmpty()) {
      return JavaSparkContext.fromSparkContext(spark.sparkContext())
          .parallelize(List.of(0), 1)
          .map(none -> new Sample());
    }
    Options whole =
        options
            .with(JobOptions.LOG.name(), paths)
            .with(ReadingOptions.WHERE.name())
            .with(ReadingOptions.FORMAT.name());
    EventLog log = EventLog.read(spark, whole, net);
    Study study = new Learning(spark, whole, net, progress).study(log, null, aim);
    return gathered(log.cases(), study, 1).map(own -> study.sample(own, study.mender(own)));
  }

  /** Each task sends only its share of the sample, unless the cases turn out to lie unevenly. */
  private <T extends Serializable> T fitted(
      EventLog log, Study study, Function<JavaRDD<Gathered>, JavaRDD<T>> fit) {
    JavaRDD<LoggedCase> cases = progress.following(log.cases(), "Learning");
    JavaRDD<Gathered> shares =
        gathered(cases, study, cases.getNumPartitions()).filter(all -> !all.sample().isShort());
    return SparkFailures.explained(
        log.layout().plan().source(),
        () -> {
          List<T> found = Parcel.collect(fit.apply(shares));
          return (found.isEmpty() ? Parcel.collect(fit.apply(gathered(cases, study, 1))) : found)
              .get(0);
        });
  }

  private static JavaRDD<Gathered> gathered(JavaRDD<LoggedCase> cases, Study study, int parts) {
    return Parcel.inOneTask(
        cases.mapPartitions(some -> List.of(study.gather(some, parts)).iterator()),
        new Gathered(),
        Gathered::merge);
  }

  private Absences counted(Absences none, EventLog log, Study study, Mender mender) {
    Parcel<Mender> parcel = Parcel.broadcast(spark, mender);
    JavaRDD<Absences.Counts> counted =
        progress
            .following(log.cases(), "Looking for outages")
            .mapPartitions(
                some -> {
                  Absences part = none.with(new Absences.Counts());
                  Streams.stream(some)
                      .filter(LoggedCase::isReadable)
                      .map(study.reading(parcel.open()))
                      .forEach(part::add);
                  return List.of(part.counts()).iterator();
                });
    return none.with(Parcel.merge(counted, new Absences.Counts(), Absences.Counts::merge));
  }

  private static List<Map.Entry<String, Long>> commonest(JavaRDD<LoggedCase> cases) {
    return cases
        .flatMapToPair(
            logged ->
                Iterators.transform(
                    Survey.rowsOf(logged).iterator(), row -> new Tuple2<>(row.activity(), 1L)))
        .reduceByKey(Long::sum)
        .flatMapToPair(
            label ->
                Lexicon.keys(label._1()).stream()
                    .map(key -> new Tuple2<>(key, label._2()))
                    .iterator())
        .reduceByKey(Long::sum)
        .takeOrdered(Lexicon.KEYS, new CommonestFirst())
        .stream()
        .map(key -> Map.entry(key._1(), key._2()))
        .toList();
  }
}
