package io.tracerepair.spark;

import io.tracerepair.cleansing.PastFaults;
import io.tracerepair.cleansing.stored.Learnt;
import io.tracerepair.cleansing.stored.LearntFile;
import io.tracerepair.cleansing.study.Study;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.options.AnswerOptions;
import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.Options;
import io.tracerepair.spark.source.DriverFiles;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a job knows before it reads its log, and whether it learns for later ones.
 *
 * @param file null without {@code --learnt}
 * @param lastRun what the run found that this one is merged into; null if there is none
 */
public record Background(
    @Nullable LearntFile file, @Nullable PastFaults lastRun, boolean learnsForLater) {
  public static final Background FOR_LATER = new Background(null, null, true);

  /** Reads the file of {@code --learnt}, or refuses it. */
  public static Background of(DriverFiles files, Options options, DawNet net) {
    LearntFile file =
        options
            .find(AnswerOptions.LEARNT)
            .map(name -> LearntFile.read(name, files.read(name, name, LearntFile.MAX_BYTES), net))
            .orElse(null);
    return new Background(file, null, false);
  }

  public Background after(@Nullable PastFaults found) {
    return new Background(file, found, learnsForLater);
  }

  @Nullable Learnt learnt() {
    return file == null ? null : file.content();
  }

  PastFaults faults() {
    Learnt learnt = learnt();
    if (learnt == null || lastRun == null) {
      return learnt == null ? PastFaults.NONE : learnt.faults();
    }
    return learnt.faults().with(lastRun, learnt.lexicon(), learnt.process().activities());
  }

  /** The ids of the findings that earlier runs have raised the alarm for. */
  Set<String> settled(Options options) {
    return lastRun == null ? Set.of() : faults().settled(MeaningOptions.decisions(options));
  }

  Study.Aim aim(Options options, DawNet net) {
    boolean process = file != null || net.isNone() || AnswerOptions.of(options).needsLearning();
    return learnsForLater ? Study.Aim.FILE : process ? Study.Aim.PROCESS : Study.Aim.ROWS;
  }
}
