package io.tracerepair.repair.options;

import io.tracerepair.repair.Decisions;
import io.tracerepair.repair.Fix;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * How a log is read.
 *
 * @param encoding a name that Java knows
 * @param fixes what the user has said to mend
 */
public record ReadingOptions(
    NamedColumns columns,
    Notation notation,
    @Nullable String encoding,
    CsvEscape csvEscape,
    @Nullable String sheet,
    List<String> lifecycleMap,
    List<String> activityMap,
    List<String> variableMap,
    @Nullable String format,
    @Nullable String where,
    OnBadRecord onBadRecord,
    BlankActivity blankActivity,
    List<Fix> fixes,
    Decisions decisions,
    boolean fills)
    implements Serializable {
  /** The columns that the user has named; the others are found by their usual names. */
  public record NamedColumns(
      @Nullable String caseId,
      List<String> activity,
      @Nullable String time,
      @Nullable String order,
      @Nullable String lifecycle)
      implements Serializable {
    public NamedColumns withActivity(List<String> other) {
      return new NamedColumns(caseId, other, time, order, lifecycle);
    }
  }

  /** What a row without an activity is. */
  public enum BlankActivity {
    INVALID,
    INFER
  }

  /** How times and numbers are written, as far as the user has said. */
  public record Notation(@Nullable String timeFormat, ZoneId zone, DecimalMark decimalMark)
      implements Serializable {}

  /** What an unreadable record does to the job. */
  public enum OnBadRecord {
    KEEP,
    FAIL
  }

  /** What parts the whole from the fraction in a number such as {@code 1,234}. */
  public enum DecimalMark {
    AUTO,
    POINT,
    COMMA
  }

  /** How a quote is written inside a quoted cell of CSV. */
  public enum CsvEscape {
    AUTO,
    QUOTE,
    BACKSLASH
  }

  /** The value of {@code --time-column} or {@code --lifecycle-column} that takes no column. */
  public static final String NO_COLUMN = "none";

  /** The values of {@code --time-format} for times that are counts, by their unit. */
  public static final Map<String, TimeUnit> EPOCH_FORMATS =
      Map.of(
          "epoch-seconds",
          TimeUnit.SECONDS,
          "epoch-millis",
          TimeUnit.MILLISECONDS,
          "epoch-micros",
          TimeUnit.MICROSECONDS,
          "epoch-nanos",
          TimeUnit.NANOSECONDS,
          "excel-days",
          TimeUnit.DAYS);

  public static final Option<String> CASE_COLUMN =
      Option.text(
          "case-column", "NAME", "The column that holds the case id; a,b joins two as a+b.");
  public static final Option<String> ACTIVITY_COLUMN =
      Option.text(
              "activity-column",
              "NAME",
              "The column that holds the activity, or an XES classifier; a,b joins two as a+b.")
          .repeated();
  public static final Option<String> TIME_COLUMN =
      Option.text(
          "time-column",
          "NAME",
          "The column that holds the time; DATE,TIME for a date and a time of day; or none.");
  public static final Option<String> ORDER_COLUMN =
      Option.text("order-column", "NAME", "The column that orders events whose times do not.");
  public static final Option<String> LIFECYCLE_COLUMN =
      Option.text(
          "lifecycle-column",
          "NAME",
          "The column that says start or complete; with none, every row counts.");

  public static final Option<String> LIFECYCLE_MAP =
      Option.of(
              "lifecycle-map",
              "WORD=LIFECYCLE",
              "Read a word of that column as start, complete or another lifecycle of XES.",
              ReadingOptions::pair)
          .repeated();

  public static final Option<String> TIME_FORMAT =
      Option.of(
          "time-format",
          "PATTERN",
          "How times are written: a pattern such as 'dd/MM/yyyy HH:mm', or epoch-seconds,"
              + " epoch-millis, epoch-micros, epoch-nanos or excel-days.",
          ReadingOptions::timeFormat);
  public static final Option<ZoneId> TIME_ZONE =
      Option.of("time-zone", "ZONE", "The zone of times that have no offset.", ReadingOptions::zone)
          .orElse("UTC");
  public static final Option<Charset> ENCODING =
      Option.of(
          "encoding",
          "NAME",
          "The encoding of CSV and XES files that have no byte-order mark.",
          ReadingOptions::charset);
  public static final Option<CsvEscape> CSV_ESCAPE =
      Option.choice(
          "csv-escape",
          CsvEscape.class,
          "Whether a quote in a quoted cell is doubled or follows a backslash.");

  public static final Option<String> SHEET =
      Option.text("sheet", "NAME", "The sheet of a workbook that holds the log.");

  public static final Option<DecimalMark> DECIMAL_MARK =
      Option.choice(
          "decimal-mark",
          DecimalMark.class,
          "How to read 1,234 and 1.234 if the log does not tell.");
  public static final Option<String> ACTIVITY_MAP =
      Option.of(
              "activity-map",
              "ACTIVITY=LABEL",
              "Read an activity of the log as a label of the model.",
              ReadingOptions::pair)
          .repeated();
  public static final Option<String> VARIABLE_MAP =
      Option.of(
              "variable-map",
              "COLUMN=VARIABLE",
              "Read a column of the log as a variable of the model.",
              ReadingOptions::pair)
          .repeated();
  public static final Option<String> FORMAT =
      Option.text(
          "format", "NAME", "The log's format: xes, csv, json, parquet or any Spark source.");
  public static final Option<String> WHERE =
      Option.text(
          "where", "SQL", "Read only the cases, whole, in which an event meets this condition.");
  public static final Option<OnBadRecord> ON_BAD_RECORD =
      Option.choice(
          "on-bad-record",
          OnBadRecord.class,
          "Whether an unreadable record is kept in problems/ or stops the job.");
  public static final Option<BlankActivity> BLANK_ACTIVITY =
      Option.choice(
          "blank-activity",
          BlankActivity.class,
          "Whether a row without an activity makes its case invalid, or is an event whose activity is worked out.");

  public static final List<Option<?>> ALL =
      List.of(
          CASE_COLUMN,
          ACTIVITY_COLUMN,
          TIME_COLUMN,
          ORDER_COLUMN,
          LIFECYCLE_COLUMN,
          LIFECYCLE_MAP,
          TIME_FORMAT,
          TIME_ZONE,
          ENCODING,
          CSV_ESCAPE,
          SHEET,
          DECIMAL_MARK,
          ACTIVITY_MAP,
          VARIABLE_MAP,
          FORMAT,
          WHERE,
          ON_BAD_RECORD,
          BLANK_ACTIVITY);

  public static ReadingOptions of(Options options) {
    return new ReadingOptions(
        new NamedColumns(
            options.find(CASE_COLUMN).orElse(null),
            options.all(ACTIVITY_COLUMN),
            options.find(TIME_COLUMN).orElse(null),
            options.find(ORDER_COLUMN).orElse(null),
            options.find(LIFECYCLE_COLUMN).orElse(null)),
        new Notation(
            options.find(TIME_FORMAT).orElse(null),
            options.get(TIME_ZONE),
            options.get(DECIMAL_MARK)),
        options.find(ENCODING).map(Charset::name).orElse(null),
        options.get(CSV_ESCAPE),
        options.find(SHEET).orElse(null),
        options.all(LIFECYCLE_MAP),
        options.all(ACTIVITY_MAP),
        options.all(VARIABLE_MAP),
        options.find(FORMAT).orElse(null),
        options.find(WHERE).orElse(null),
        options.get(ON_BAD_RECORD),
        options.get(BLANK_ACTIVITY),
        options.all(MeaningOptions.FIX).stream().flatMap(List::stream).toList(),
        MeaningOptions.decisions(options),
        options.has(MeaningOptions.FILL));
  }

  public boolean failsOnProblem() {
    return onBadRecord == OnBadRecord.FAIL;
  }

  /** Refuses the patterns that Java accepts but that would silently lose the day or the hour. */
  private static String timeFormat(String pattern) {
    if (EPOCH_FORMATS.containsKey(pattern)) {
      return pattern;
    }
    String letters = pattern.replaceAll("'[^']*'", "");
    boolean halfDay = letters.matches(".*[hK].*") && !letters.contains("a");
    if (!halfDay && !letters.contains("%")) {
      try {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
        ZonedDateTime sample = ZonedDateTime.of(2021, 11, 23, 17, 45, 0, 0, ZoneId.of("UTC"));
        if (LocalDate.parse(format.format(sample), format).equals(sample.toLocalDate())) {
          return pattern;
        }
      } catch (DateTimeException | IllegalArgumentException e) {
        throw notATimeFormat(e);
      }
    }
    throw notATimeFormat(null);
  }

  private static IllegalArgumentException notATimeFormat(@Nullable Exception cause) {
    return new IllegalArgumentException(
        "expected a pattern such as 'dd/MM/yyyy HH:mm:ss' (yyyy year, MM month, dd day, HH hour,"
            + " hh with a for AM and PM), or epoch-seconds, epoch-millis, epoch-micros,"
            + " epoch-nanos or excel-days",
        cause);
  }

  private static ZoneId zone(String name) {
    try {
      return ZoneId.of(name.strip()).normalized();
    } catch (DateTimeException e) {
      throw new IllegalArgumentException("expected a zone such as Europe/Rome, UTC or +02:00", e);
    }
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name.strip());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "expected an encoding such as UTF-8, windows-1250 or Shift_JIS", e);
    }
  }

  private static String pair(String text) {
    if (text.indexOf('=', 1) < 0 || text.indexOf('=', 1) == text.length() - 1) {
      throw new IllegalArgumentException("expected the log's name, then =, then the model's");
    }
    return text;
  }
}
