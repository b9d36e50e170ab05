package io.tracerepair.repair.options;

import io.tracerepair.repair.Fix;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A limit on how many cases may have a status, how many rows may be mended for a kind of fault, or
 * how many findings of drift there may be.
 *
 * @param subject a status other than {@code fitting}, a kind of fault, {@link #PROBLEMS} or {@link
 *     #DRIFT}
 * @param percent whether the limit is a share of all cases, or for a kind of all rows, not a count
 */
public record QualityGate(String subject, BigDecimal limit, boolean percent) {
  /** The subject that counts the rows of the table of problems. */
  public static final String PROBLEMS = "problems";

  public static final String DRIFT = "drift";

  private static final Pattern FORM =
      Pattern.compile(
          "(repaired|unrepairable|undecided|invalid|deviating|problems|lost|duplicates|labels|times|deviations|drift) *= *(?:(\\d+)|(\\d+(?:\\.\\d+)?) *%)");
  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

  /** Gates separated by commas, such as {@code unrepairable=5%,undecided=0}. */
  static List<QualityGate> parseAll(String text) {
    return Stream.of(text.split(",", -1)).map(QualityGate::parse).toList();
  }

  private static QualityGate parse(String text) {
    Matcher form = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!form.matches()) {
      throw new IllegalArgumentException(
          "expected limits such as unrepairable=5%,undecided=0, on repaired, unrepairable,"
              + " undecided, invalid, deviating, problems, drift or a kind of --fix");
    }
    boolean percent = form.group(2) == null;
    BigDecimal limit = new BigDecimal(form.group(percent ? 3 : 2));
    if (percent && limit.compareTo(HUNDRED) > 0) {
      throw new IllegalArgumentException("expected a share of at most 100%");
    }
    if (percent && form.group(1).equals(DRIFT)) {
      throw new IllegalArgumentException("expected a number of findings for drift, such as 0");
    }
    return new QualityGate(form.group(1), limit, percent);
  }

  /** The kind of fault that it limits, if any. */
  public Optional<Fix> kind() {
    return Stream.of(Fix.values()).filter(kind -> kind.toString().equals(subject)).findFirst();
  }

  /** Whether a count is above the limit, in a log of so many cases or rows. */
  public boolean isTrippedBy(long count, long all) {
    BigDecimal most = percent ? limit.multiply(BigDecimal.valueOf(all)).movePointLeft(2) : limit;
    return BigDecimal.valueOf(count).compareTo(most) > 0;
  }

  @Override
  public String toString() {
    return subject + "=" + limit.toPlainString() + (percent ? "%" : "");
  }
}
