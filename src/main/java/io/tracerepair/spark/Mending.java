package io.tracerepair.spark;

import com.google.common.collect.Iterators;
import io.tracerepair.cleansing.Blanks;
import io.tracerepair.cleansing.Lessons;
import io.tracerepair.cleansing.Mender;
import io.tracerepair.cleansing.PastFaults;
import io.tracerepair.cleansing.Survey;
import io.tracerepair.cleansing.stored.Learnt;
import io.tracerepair.likelihood.label.Lexicon;
import io.tracerepair.likelihood.time.Retimer;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedCase;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.Options;
import io.tracerepair.spark.source.EventLog;
import io.tracerepair.spark.transfer.Parcel;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Fits the {@link Mender} of a log in up to three Spark jobs: one finds the commonest labels, one
 * counts their habits and the repeats, and one learns from a sample. The driver gets no events.
 *
 * @param notLearnt what a learnt file lacked, in words
 */
record Mending(Mender mender, Lexicon lexicon, Survey survey, List<String> notLearnt) {

  /** Spark may need it on other machines. */
  private record CommonestFirst() implements Comparator<Tuple2<String, Long>>, Serializable {
    @Override
    public int compare(Tuple2<String, Long> a, Tuple2<String, Long> b) {
      int order = Long.compare(b._2(), a._2());
      return order != 0 ? order : a._1().compareTo(b._1());
    }
  }

  /** Whether there is more to do than to insert events. */
  static boolean isAsked(Options options) {
    return !MeaningOptions.fixes(options, true).equals(Set.of(Fix.LOST))
        || options.has(MeaningOptions.FILL)
        || options.has(MeaningOptions.ACCEPT);
  }

  /** With a learnt file, the rows that are read are counted on top of those that it counted. */
  static Mending of(
      Options options, DawNet net, EventLog log, @Nullable Learnt file, PastFaults past) {
    LogLayout layout = log.layout();
    List<Map.Entry<String, Long>> commonest = commonest(log.cases());
    Lexicon lexicon =
        file == null
            ? new Lexicon(commonest, layout.modelActivities())
            : new Lexicon(commonest, file.lexicon());
    JavaRDD<Survey> parts =
        log.cases().mapPartitions(cases -> List.of(Survey.of(cases, layout, lexicon)).iterator());
    Survey survey = Parcel.merge(parts, new Survey(), Survey::merge);
    if (file != null) {
      survey.labels().forgetEnds();
    }
    Mender surveyed =
        survey.mender(
            layout,
            lexicon,
            options,
            !net.isNone(),
            file == null ? new Survey() : file.survey(),
            past);
    Lessons lessons = Lessons.of(surveyed, layout, options);
    if (file == null || !lessons.areNeeded()) {
      return new Mending(
          lessons.areNeeded() ? taught(lessons, log.cases()) : surveyed,
          lexicon,
          survey,
          List.of());
    }
    boolean ofTimes = surveyed.mayMend(Fix.TIMES) && layout.timeColumn() >= 0;
    Retimer retimer = ofTimes ? file.retimer() : null;
    Blanks blanks = file.fills().of(lessons.blanks(), layout);
    List<String> lacking = new ArrayList<>();
    if (blanks == null || (ofTimes && retimer == null)) {
      Mender own = taught(lessons, log.cases());
      lacking.addAll(blanks == null ? List.of("these columns of --fill") : List.of());
      lacking.addAll((ofTimes && retimer == null) ? List.of("--fix times") : List.of());
      retimer = retimer == null ? own.retimer() : retimer;
      blanks = blanks == null ? own.blanks() : blanks;
    }
    return new Mending(
        surveyed.with(retimer, lessons.anyOrder(), blanks), lexicon, survey, lacking);
  }

  private static Mender taught(Lessons lessons, JavaRDD<LoggedCase> cases) {
    return Learning.fitted(
        cases.mapPartitions(
            some -> List.of(new Learning.Part(false, lessons.sample(some))).iterator()),
        (sample, none) -> lessons.learntFrom(sample));
  }

  /** The log as the learner is to see it. */
  static EventLog mended(EventLog log, Parcel<Mender> mender) {
    LogLayout layout = log.layout();
    return log.with(
        log.cases()
            .mapPartitions(
                cases -> {
                  Mender own = mender.open();
                  return Iterators.transform(cases, logged -> own.mended(logged, layout));
                }));
  }

  private static List<Map.Entry<String, Long>> commonest(JavaRDD<LoggedCase> cases) {
    return cases
        .flatMapToPair(
            logged ->
                Survey.rowsOf(logged).stream()
                    .map(row -> new Tuple2<>(row.activity(), 1L))
                    .iterator())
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
