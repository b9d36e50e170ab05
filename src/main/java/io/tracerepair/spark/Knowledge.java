package io.tracerepair.spark;

import static java.util.Objects.requireNonNull;

import io.tracerepair.cleansing.Mender;
import io.tracerepair.cleansing.PastFaults;
import io.tracerepair.cleansing.Survey;
import io.tracerepair.cleansing.stored.Learnt;
import io.tracerepair.cleansing.stored.LearntFile;
import io.tracerepair.likelihood.Likelihood;
import io.tracerepair.likelihood.deviation.Norms;
import io.tracerepair.likelihood.drift.Drift;
import io.tracerepair.likelihood.drift.Profile;
import io.tracerepair.likelihood.duplicate.Duplicates;
import io.tracerepair.likelihood.fault.Absences;
import io.tracerepair.likelihood.fault.Outage;
import io.tracerepair.likelihood.finding.Finding;
import io.tracerepair.likelihood.fitting.Learner;
import io.tracerepair.likelihood.process.Alphabet;
import io.tracerepair.likelihood.process.Durations;
import io.tracerepair.likelihood.sample.TimedTrace;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.BadInputException;
import io.tracerepair.repair.Decisions;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.Rules;
import io.tracerepair.repair.options.JobOptions;
import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.Options;
import io.tracerepair.repair.options.ReadingOptions;
import io.tracerepair.spark.source.EventLog;
import io.tracerepair.spark.transfer.Parcel;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * All that a job knows of its log before it repairs a case. That is learnt from the log, or taken
 * from a learnt file and brought up to date by the rows that are read.
 *
 * @param likelihood null unless the job needs the process
 * @param norms null unless deviations are mended
 * @param faults what the next merge is to know; null without a learnt file
 * @param forLater null unless that is what the job learns for
 */
record Knowledge(
    Parcel<Mender> mender,
    @Nullable Likelihood likelihood,
    @Nullable Norms norms,
    List<Finding> drift,
    List<String> warnings,
    @Nullable PastFaults faults,
    @Nullable Learnt forLater) {

  /**
   * What the task that has the sample makes of it.
   *
   * @param profile null unless it is learnt for later
   * @param fillsIds whether a column to fill holds the ids of cases
   */
  private record Fitted(
      Learner.Result result, @Nullable Norms norms, @Nullable Profile profile, boolean fillsIds)
      implements Serializable {}

  /**
   * The same with a learnt file.
   *
   * @param end the latest time of the rows, or of those that were learnt from
   */
  private record Compared(
      Absences absences, boolean isWhole, long end, List<Finding> drift, boolean isForeign)
      implements Serializable {}

  /** Runs the Spark jobs that learn from the log, if the options need any. */
  static Knowledge of(
      SparkSession spark, Options options, DawNet net, EventLog read, Background background) {
    LearntFile file = background.file();
    if (file != null) {
      return recalled(spark, options, net, read, file, background.faults());
    }
    if (background.needsProcess(options, net)) {
      return learnt(
          spark, options, net, teaching(spark, options, net, read), background.learnsForLater());
    }
    if (!Mending.isAsked(options)) {
      return new Knowledge(
          Parcel.broadcast(spark, Mender.NONE), null, null, List.of(), List.of(), null, null);
    }
    EventLog log = teaching(spark, options, net, read);
    Parcel<Mender> mender =
        Parcel.broadcast(spark, Mending.of(options, net, log, null, PastFaults.NONE).mender());
    Norms norms =
        needsNorms(options, net) ? norms(Mending.mended(log, mender), options, net) : null;
    return new Knowledge(mender, null, norms, List.of(), List.of(), null, null);
  }

  /** A merge learns from the whole log, as the runs did whose cases its own will lie beside. */
  private static EventLog teaching(SparkSession spark, Options options, DawNet net, EventLog log) {
    return options.get(JobOptions.MODE) == JobOptions.Mode.MERGE
            && options.has(ReadingOptions.WHERE)
        ? EventLog.read(spark, options.with(ReadingOptions.WHERE.name()), net)
        : log;
  }

  private static boolean needsNorms(Options options, DawNet net) {
    return MeaningOptions.mayFix(options, !net.isNone(), Fix.DEVIATIONS);
  }

  private static Norms norms(EventLog log, Options options, DawNet net) {
    return Learning.ofSample(log, options, net, (own, none) -> new Norms(own.cases()));
  }

  private static Knowledge learnt(
      SparkSession spark, Options options, DawNet net, EventLog log, boolean forLater) {
    Mending mending = Mending.of(options, net, log, null, PastFaults.NONE);
    Mender own = mending.mender();
    Parcel<Mender> mender = Parcel.broadcast(spark, own);
    EventLog mended = Mending.mended(log, mender);
    Rules rules = MeaningOptions.of(options).rules();
    boolean ofNorms = needsNorms(options, net);
    Learnt.Fills fills = new Learnt.Fills(own.blanks(), log.layout());
    List<String> filled = fills.columns().stream().limit(fills.fillers().size()).toList();
    Fitted fitted =
        Learning.ofSamples(
            spark,
            mended,
            options,
            net,
            (sample, reference) -> {
              Learner.Result result = Learner.learn(net, rules, sample, reference);
              List<TimedTrace> cases = sample.cases();
              return new Fitted(
                  result,
                  ofNorms ? new Norms(cases) : null,
                  forLater ? new Profile(cases, result.learnt().lost().outages()) : null,
                  filled.stream().anyMatch(column -> TimedTrace.namesCases(cases, column)));
            });
    Learner.Result result =
        fitted.result.isWhole()
            ? fitted.result
            : fitted.result.with(Learning.counted(fitted.result.absences(), mended, options, net));
    Learnt kept = null;
    if (fitted.profile != null) {
      List<Outage> outages = result.learnt().lost().outages();
      Duplicates duplicates = requireNonNull(own.duplicates());
      Survey survey = mending.survey();
      kept =
          new Learnt(
              Learnt.digest(net),
              mending.lexicon(),
              new Survey(survey.labels(), duplicates.usualIn(survey.repeats()), survey.clocks()),
              new Learnt.Process(result.learnt()),
              result.absences().baseline(outages),
              fitted.profile,
              new PastFaults(result.absences().logEnd(), outages, duplicates.loads(), Map.of()),
              own.retimer(),
              fitted.fillsIds ? Learnt.Fills.NONE : fills,
              fitted.norms);
    }
    return new Knowledge(mender, result.learnt(), fitted.norms, List.of(), List.of(), null, kept);
  }

  private static Knowledge recalled(
      SparkSession spark,
      Options options,
      DawNet net,
      EventLog log,
      LearntFile file,
      PastFaults past) {
    Learnt learnt = file.content();
    Mending mending = Mending.of(options, net, log, learnt, past);
    Mender own = mending.mender();
    Parcel<Mender> mender = Parcel.broadcast(spark, own);
    EventLog mended = Mending.mended(log, mender);
    Compared compared = compared(options, net, mended, learnt, past);
    if (compared.isForeign) {
      throw BadInputException.in(
          file.name(),
          "was learnt from another process: the log has hardly any of its activities, such as '%s'"
              .formatted(learnt.process().activities().get(0)));
    }
    Absences absences =
        compared.isWhole
            ? compared.absences
            : Learning.counted(compared.absences, mended, options, net);
    List<Outage> outages = absences.outages(learnt.absences(), past.outages(), past.asOf());
    boolean told = options.has(MeaningOptions.ENDING) || options.has(MeaningOptions.OPEN_AFTER);
    Likelihood likelihood =
        learnt
            .process()
            .on(
                net,
                MeaningOptions.of(options).rules(),
                compared.end,
                log.layout().names()::contains)
            .with(outages, told ? Likelihood.NEVER : compared.end);
    List<String> lacking = new ArrayList<>(mending.notLearnt());
    Norms norms = needsNorms(options, net) ? learnt.norms() : null;
    if (norms == null && needsNorms(options, net)) {
      norms = norms(mended, options, net);
      lacking.add("--fix deviations");
    }
    Decisions decisions = MeaningOptions.decisions(options);
    Stream<String> warnings =
        Stream.concat(
            lacking.stream()
                .map(
                    what ->
                        "%s was not learnt for %s, so only the rows that are read teach that."
                            .formatted(file.name(), what)),
            compared.drift.stream()
                .filter(one -> !decisions.decides(one.id()))
                .map(Finding::sentence));
    PastFaults faults =
        new PastFaults(
            compared.end,
            outages,
            requireNonNull(own.duplicates()).loads(),
            requireNonNull(own.renames()).newSince(learnt.lexicon(), own.threshold()));
    return new Knowledge(
        mender, likelihood, norms, compared.drift, warnings.toList(), faults, null);
  }

  private static Compared compared(
      Options options, DawNet net, EventLog log, Learnt learnt, PastFaults past) {
    Absences.Baseline baseline = learnt.absences();
    Alphabet alphabet = learnt.process().alphabet();
    Durations durations = learnt.process().durations();
    Profile profile = learnt.profile();
    return Learning.ofSample(
        log,
        options,
        net,
        (sample, none) -> {
          List<TimedTrace> cases = sample.cases();
          long end = Math.max(past.asOf(), sample.end());
          Absences absences = baseline.until(end, alphabet, durations);
          cases.forEach(absences::add);
          Drift drift = new Drift(profile, cases);
          List<Finding> found =
              drift.findings(absences.outages(baseline, past.outages(), past.asOf()));
          return new Compared(absences, sample.isWhole(), end, found, drift.isOfAnotherProcess());
        });
  }
}
