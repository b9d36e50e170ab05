package io.tracerepair.cleansing.study;

import com.google.common.collect.Iterators;
import io.tracerepair.cleansing.Survey;
import io.tracerepair.likelihood.label.Lexicon;
import io.tracerepair.likelihood.sample.Draw;
import io.tracerepair.likelihood.sample.Sample;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedCase;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.log.TraceReader;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one pass over a log gathers for a {@link Study}. Its size is bounded, and parts merge in any
 * order.
 */
public record Gathered(Survey survey, Draw<LoggedCase> sample) implements Serializable {
  /** Some rows are no events, such as the starts of steps. */
  private static final int MOST_ROWS = 10 * Sample.LONGEST_CASE;

  public Gathered() {
    this(new Survey(), new Draw<>(1));
  }

  /**
   * Of one of so many parts of a log.
   *
   * @param reader null if no sample is wanted
   */
  static Gathered of(
      Iterator<LoggedCase> cases,
      int parts,
      LogLayout layout,
      Lexicon lexicon,
      @Nullable TraceReader reader) {
    Draw<LoggedCase> sample = new Draw<>(parts);
    Iterator<LoggedCase> drawing =
        Iterators.transform(
            cases,
            logged -> {
              if (reader != null && logged.isReadable() && sample.wants(logged.id())) {
                List<LoggedRow> rows = logged.rows();
                LoggedCase start =
                    rows.size() > MOST_ROWS
                        ? logged.withRows(List.copyOf(rows.subList(0, MOST_ROWS)))
                        : logged;
                sample.add(
                    logged.id(),
                    start,
                    Math.min(Sample.LONGEST_CASE, reader.read(start).trace().events().size()));
              }
              return logged;
            });
    return new Gathered(Survey.of(drawing, layout, lexicon), sample);
  }

  public Gathered merge(Gathered other) {
    survey.merge(other.survey);
    sample.merge(other.sample);
    return this;
  }
}
