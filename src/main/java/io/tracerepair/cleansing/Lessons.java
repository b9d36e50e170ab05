package io.tracerepair.cleansing;

import com.google.common.collect.Lists;
import io.tracerepair.likelihood.sample.Sample;
import io.tracerepair.likelihood.sample.TimedTrace;
import io.tracerepair.likelihood.time.Lineup;
import io.tracerepair.likelihood.time.Retimer;
import io.tracerepair.likelihood.time.TimeFaults;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedCase;
import io.tracerepair.log.TraceReader;
import io.tracerepair.repair.Event;
import io.tracerepair.repair.Fix;
import io.tracerepair.repair.Trace;
import io.tracerepair.repair.options.AnswerOptions;
import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.Options;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Mender} learns from a sample of the log, once it can tell which rows and times are
 * true.
 */
public record Lessons(Mender mender, LogLayout layout, boolean anyOrder, Blanks blanks)
    implements Serializable {
  public static Lessons of(Mender mender, LogLayout layout, Options options) {
    return new Lessons(
        mender,
        layout,
        TraceReader.takesAnyOrder(layout, options),
        Blanks.of(
            options.all(MeaningOptions.FILL), layout, AnswerOptions.of(options).minProbability()));
  }

  public boolean areNeeded() {
    return ofTimes() || !blanks.columns().isEmpty();
  }

  private boolean ofTimes() {
    return mender.mayMend(Fix.TIMES) && layout.timeColumn() >= 0;
  }

  /** Samples merge in any order. */
  public Sample sample(Iterator<LoggedCase> cases) {
    Sample sample = new Sample();
    cases.forEachRemaining(
        logged -> {
          if (logged.isCase() && logged.problems().isEmpty() && sample.wants(logged.id())) {
            sample.add(example(logged));
          }
        });
    return sample;
  }

  private TimedTrace example(LoggedCase logged) {
    List<Lineup.Entry> entries =
        mender.lineup(logged, layout).stream().filter(one -> !one.row().isSetAside()).toList();
    List<Event> events = new ArrayList<>();
    List<@Nullable Long> micros = new ArrayList<>();
    int block = Event.NO_TIE;
    for (int i = 0; i < entries.size(); i++) {
      Lineup.Entry entry = entries.get(i);
      boolean tied = anyOrder && (areTied(entries, i - 1, i) || areTied(entries, i, i + 1));
      block += areTied(entries, i - 1, i) ? 0 : 1;
      events.add(new Event(entry.stop().activity()).withTie(tied ? block : Event.NO_TIE));
      boolean known = entry.stop().isKnown() && !entry.row().isEstimated();
      micros.add(known ? Long.valueOf(entry.row().time()) : null);
    }
    List<@Nullable Object[]> cells =
        Lists.transform(entries, one -> one.row().cells(layout.width()));
    return new TimedTrace(logged.id(), new Trace(events), micros, blanks.texts(cells, layout));
  }

  private boolean areTied(List<Lineup.Entry> entries, int first, int second) {
    if (first < 0 || second == entries.size()) {
      return false;
    }
    Lineup.Entry a = entries.get(first);
    Lineup.Entry b = entries.get(second);
    return a.stop().isKnown() && b.stop().isKnown() && layout.areTied(a.row(), b.row());
  }

  public Mender learntFrom(Sample sample) {
    TimeFaults clocks = mender.timeFaults();
    boolean ordered = layout.plan().rowsHaveOrder() && clocks != null && clocks.isOrdered();
    return mender.with(
        ofTimes() ? new Retimer(sample.cases(), ordered) : null,
        anyOrder,
        blanks.learntFrom(sample.cases(), layout));
  }
}
