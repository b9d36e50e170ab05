package io.tracerepair.spark.log;

import io.tracerepair.format.table.TimeParser;
import io.tracerepair.repair.options.Options;
import io.tracerepair.repair.options.ReadingOptions;
import java.io.Serializable;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/**
 * Times as the objects that Spark's rows hold.
 *
 * @param javaTime whether the session's rows hold {@code java.time} or {@code java.sql} objects
 * @param zone the zone of dates, and of times that have none
 */
public record TimeCells(boolean javaTime, ZoneId zone) implements Serializable {
  static final String JAVA_TIME_SETTING = "spark.sql.datetime.java8API.enabled";

  /** Before 1901, java.sql objects have another calendar and other offsets than java.time's. */
  private static final long CALENDARS_AGREE =
      TimeParser.micros(Instant.parse("1901-01-01T00:00:00Z"));

  static TimeCells of(SparkSession spark, Options options) {
    return new TimeCells(
        Boolean.parseBoolean(spark.conf().get(JAVA_TIME_SETTING)),
        options.get(ReadingOptions.TIME_ZONE));
  }

  static boolean holdsTimes(DataType type) {
    return type.equals(DataTypes.TimestampType)
        || type.equals(DataTypes.TimestampNTZType)
        || type.equals(DataTypes.DateType);
  }

  Object timestamp(long micros) {
    Instant instant = TimeParser.instant(micros);
    if (javaTime) {
      return instant;
    }
    return micros >= CALENDARS_AGREE
        ? Timestamp.from(instant)
        : Timestamp.valueOf(LocalDateTime.ofInstant(instant, ZoneId.systemDefault()));
  }

  /** The cell for a column of a type that {@link #holdsTimes}. */
  Object cell(long micros, DataType type) {
    if (type.equals(DataTypes.TimestampType)) {
      return timestamp(micros);
    }
    LocalDateTime wall = LocalDateTime.ofInstant(TimeParser.instant(micros), zone);
    if (type.equals(DataTypes.TimestampNTZType)) {
      return wall;
    }
    return javaTime ? wall.toLocalDate() : java.sql.Date.valueOf(wall.toLocalDate());
  }

  /** The time that Spark means by a {@code java.sql} object. */
  public static long microsOf(Timestamp timestamp) {
    long micros = TimeParser.micros(timestamp.toInstant());
    return micros >= CALENDARS_AGREE
        ? micros
        : TimeParser.micros(timestamp.toLocalDateTime().atZone(ZoneId.systemDefault()).toInstant());
  }

  /** The time in a cell; {@link TimeParser#NONE} for an object that is no time. */
  long micros(Object cell) {
    if (cell instanceof Instant instant) {
      return TimeParser.micros(instant);
    }
    if (cell instanceof Timestamp timestamp) {
      return microsOf(timestamp);
    }
    if (cell instanceof LocalDateTime wall) {
      return micros(wall.atZone(zone).toInstant());
    }
    if (cell instanceof LocalDate day) {
      return micros(day.atStartOfDay());
    }
    return cell instanceof java.sql.Date day ? micros(day.toLocalDate()) : TimeParser.NONE;
  }
}
