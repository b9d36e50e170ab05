package io.tracerepair.cleansing.study;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import io.tracerepair.cleansing.Blanks;
import io.tracerepair.cleansing.Lessons;
import io.tracerepair.cleansing.Mender;
import io.tracerepair.cleansing.PastFaults;
import io.tracerepair.cleansing.Survey;
import io.tracerepair.cleansing.TimedTraces;
import io.tracerepair.cleansing.stored.Learnt;
import io.tracerepair.cleansing.stored.LearntFile;
import io.tracerepair.cleansing.study.Knowledge.Keepsake;
import io.tracerepair.cleansing.study.Knowledge.Losses;
import io.tracerepair.likelihood.Likelihood;
import io.tracerepair.likelihood.deviation.Norms;
import io.tracerepair.likelihood.drift.Drift;
import io.tracerepair.likelihood.drift.Profile;
import io.tracerepair.likelihood.fault.Absences;
import io.tracerepair.likelihood.fault.Outage;
import io.tracerepair.likelihood.finding.Finding;
import io.tracerepair.likelihood.fitting.Learner;
import io.tracerepair.likelihood.label.Lexicon;
import io.tracerepair.likelihood.sample.Sample;
import io.tracerepair.likelihood.sample.TimedTrace;
import io.tracerepair.likelihood.time.Retimer;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedCase;
import io.tracerepair.log.TraceReader;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.BadInputException;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.Options;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Makes {@link Knowledge} of what was {@link Gathered} from a log. Each step sees the sample as the
 * ones before leave it: labels and duplicates are fitted first, then times and blanks, then the
 * process.
 */
public record Study(DawNet net, Options options, LogLayout layout, Lexicon lexicon, Aim aim)
    implements Serializable {
  /** How far a job learns. */
  public enum Aim {
    /** Its rows are mended, and an exact model does the rest. */
    ROWS,
    PROCESS,
    /** The process, and all that later jobs need. */
    FILE
  }

  /** Refuses a column that cannot be filled. */
  public Study {
    Lessons.of(Mender.NONE, layout, options);
  }

  /** Of one of so many parts of the log. */
  public Gathered gather(Iterator<LoggedCase> cases, int parts) {
    boolean sampled =
        aim != Aim.ROWS
            || mayFix(Fix.DEVIATIONS)
            || mayFix(Fix.TIMES)
            || options.has(MeaningOptions.FILL);
    return Gathered.of(
        cases, parts, layout, lexicon, sampled ? new TraceReader(layout, net, options) : null);
  }

  /** The sample as a mender leaves it. */
  public Sample sample(Gathered log, Mender mender) {
    return Sample.of(log.sample(), reading(mender));
  }

  /** Cases as the learner is to see them. For one thread. */
  public Function<LoggedCase, TimedTrace> reading(Mender mender) {
    TraceReader reader = new TraceReader(layout, net, options);
    TimedTraces timed = new TimedTraces(layout);
    return logged -> {
      LoggedCase mended = mender.mended(logged, layout);
      return timed.of(mended, reader.read(mended));
    };
  }

  /** The one that the log alone teaches. */
  public Mender mender(Gathered log) {
    return taught(
        Lessons.of(log.survey().mender(layout, lexicon, options, !net.isNone()), layout, options),
        log);
  }

  private static Mender taught(Lessons lessons, Gathered log) {
    return lessons.areNeeded()
        ? lessons.learntFrom(lessons.sample(log.sample().cases().iterator()))
        : lessons.mender();
  }

  /** From the log, and the sample of any reference log. */
  public Knowledge learn(Gathered log, Sample reference) {
    Mender mender = mender(log);
    Sample sample =
        (aim != Aim.ROWS || mayFix(Fix.DEVIATIONS)) ? sample(log, mender) : new Sample();
    List<TimedTrace> cases = sample.cases();
    Norms norms = mayFix(Fix.DEVIATIONS) ? new Norms(cases) : null;
    if (aim == Aim.ROWS) {
      return new Knowledge(mender, norms, null, List.of(), List.of(), null);
    }
    Learner.Result result =
        Learner.learn(net, MeaningOptions.of(options).rules(), sample, reference);
    Keepsake kept = null;
    if (aim == Aim.FILE) {
      Survey survey = log.survey();
      boolean fillsIds =
          mender.blanks().columns().stream()
              .anyMatch(column -> TimedTrace.namesCases(cases, layout.column(column).name()));
      kept =
          new Keepsake(
              lexicon,
              new Survey(
                  survey.labels(),
                  requireNonNull(mender.duplicates()).usualIn(survey.repeats()),
                  survey.clocks()),
              new Profile(cases, result.learnt().lost().outages()),
              fillsIds ? Learnt.Fills.NONE : new Learnt.Fills(mender.blanks(), layout));
    }
    return new Knowledge(
        mender,
        norms,
        new Losses(result.learnt(), result.absences(), sample.isWhole()),
        List.of(),
        List.of(),
        kept);
  }

  /**
   * From a learnt file, with the log's rows counted on top of those that it counted.
   *
   * @throws BadInputException if the file is of another process
   */
  public Knowledge recall(Gathered log, LearntFile file, PastFaults past) {
    Learnt learnt = file.content();
    List<String> lacking = new ArrayList<>();
    Mender mender = recalled(log, learnt, past, lacking);
    Sample sample = sample(log, mender);
    List<TimedTrace> cases = sample.cases();
    Drift drift = new Drift(learnt.profile(), cases);
    if (drift.isOfAnotherProcess()) {
      throw BadInputException.in(
          file.name(),
          "was learnt from another process, which has hardly any of this log's activities");
    }
    Norms norms = mayFix(Fix.DEVIATIONS) ? learnt.norms() : null;
    if (norms == null && mayFix(Fix.DEVIATIONS)) {
      norms = new Norms(cases);
      lacking.add("--fix deviations");
    }
    long end = Math.max(past.asOf(), sample.end());
    Likelihood process =
        learnt.process().on(net, MeaningOptions.of(options).rules(), end, layout.names()::contains);
    Absences absences = learnt.absences().until(end, process.alphabet(), process.durations());
    cases.forEach(absences::add);
    List<Outage> outages = absences.outages(learnt.absences(), past.outages(), past.asOf());
    boolean told = options.has(MeaningOptions.ENDING) || options.has(MeaningOptions.OPEN_AFTER);
    Losses losses =
        new Losses(
            process.with(outages, told ? Likelihood.NEVER : end), absences, sample.isWhole());
    List<Finding> found = drift.findings(outages);
    Stream<String> warnings =
        Stream.concat(
            lacking.stream()
                .map(
                    what ->
                        "%s was not learnt for %s, so only the rows that are read teach that."
                            .formatted(file.name(), what)),
            found.stream()
                .filter(one -> !mender.decisions().decides(one.id()))
                .map(Finding::sentence));
    return new Knowledge(mender, norms, losses, found, warnings.toList(), null);
  }

  /** What the file lacks is learnt from the log, and added to a list in words. */
  private Mender recalled(Gathered log, Learnt file, PastFaults past, List<String> lacking) {
    log.survey().labels().forgetEnds();
    Mender surveyed =
        log.survey().mender(layout, lexicon, options, !net.isNone(), file.survey(), past);
    Lessons lessons = Lessons.of(surveyed, layout, options);
    boolean ofTimes = mayFix(Fix.TIMES) && layout.timeColumn() >= 0;
    Retimer retimer = ofTimes ? file.retimer() : null;
    Blanks blanks = file.fills().of(lessons.blanks(), layout);
    Supplier<Mender> own = Suppliers.memoize(() -> taught(lessons, log));
    if (ofTimes && retimer == null) {
      retimer = own.get().retimer();
      lacking.add("--fix times");
    }
    if (blanks == null) {
      blanks = own.get().blanks();
      lacking.add("these columns of --fill");
    }
    return surveyed.with(retimer, lessons.anyOrder(), blanks);
  }

  private boolean mayFix(Fix kind) {
    return MeaningOptions.mayFix(options, !net.isNone(), kind);
  }
}
