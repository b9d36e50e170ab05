package io.tracerepair.cleansing.study;

import static java.util.Objects.requireNonNull;

import io.tracerepair.cleansing.Mender;
import io.tracerepair.cleansing.PastFaults;
import io.tracerepair.cleansing.Survey;
import io.tracerepair.cleansing.stored.Learnt;
import io.tracerepair.likelihood.Likelihood;
import io.tracerepair.likelihood.deviation.Norms;
import io.tracerepair.likelihood.drift.Profile;
import io.tracerepair.likelihood.fault.Absences;
import io.tracerepair.likelihood.fault.Outage;
import io.tracerepair.likelihood.finding.Finding;
import io.tracerepair.likelihood.label.Lexicon;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a job knows of its log before it repairs a case. It holds no events.
 *
 * @param norms null unless deviations are mended
 * @param losses null unless the job needs the process
 * @param keepsake null unless the job learns for later ones
 */
public record Knowledge(
    Mender mender,
    @Nullable Norms norms,
    @Nullable Losses losses,
    List<Finding> drift,
    List<String> warnings,
    @Nullable Keepsake keepsake)
    implements Serializable {
  /** For a job that only inserts what an exact model needs. */
  public static final Knowledge NONE =
      new Knowledge(Mender.NONE, null, null, List.of(), List.of(), null);

  /**
   * The process, and where its events are absent.
   *
   * @param isWhole false if the absences are those of a sample
   */
  public record Losses(Likelihood learnt, Absences absences, boolean isWhole)
      implements Serializable {}

  /** What only later jobs need. */
  record Keepsake(Lexicon lexicon, Survey survey, Profile profile, Learnt.Fills fills)
      implements Serializable {}

  public @Nullable Likelihood likelihood() {
    return losses == null ? null : losses.learnt;
  }

  /** With the outages of the whole log, which has short ones too and dates them better. */
  public Knowledge with(Absences counted, @Nullable Learnt file, PastFaults past) {
    Likelihood learnt = requireNonNull(losses).learnt;
    List<Outage> outages =
        file == null
            ? counted.outages()
            : counted.outages(file.absences(), past.outages(), past.asOf());
    return new Knowledge(
        mender,
        norms,
        new Losses(learnt.with(outages, learnt.runningAt()), counted, true),
        drift,
        warnings,
        keepsake);
  }

  /** What the next job is to know, beside a lexicon that it has. */
  public PastFaults faults(Lexicon known) {
    return new PastFaults(
        requireNonNull(losses).absences.logEnd(),
        losses.learnt.lost().outages(),
        requireNonNull(mender.duplicates()).loads(),
        requireNonNull(mender.renames()).beyond(known, mender.threshold()));
  }

  public Learnt forLater() {
    Keepsake kept = requireNonNull(keepsake);
    Likelihood learnt = requireNonNull(losses).learnt;
    return new Learnt(
        Learnt.digest(learnt.net()),
        kept.lexicon,
        kept.survey,
        new Learnt.Fitted(learnt),
        losses.absences.baseline(learnt.lost().outages()),
        kept.profile,
        faults(new Lexicon(List.of(), List.of())),
        mender.retimer(),
        kept.fills,
        norms);
  }
}
