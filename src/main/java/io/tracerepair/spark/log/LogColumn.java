package io.tracerepair.spark.log;

import io.tracerepair.data.Rational;
import io.tracerepair.data.Type;
import io.tracerepair.data.Value;
import io.tracerepair.format.table.Cell;
import io.tracerepair.format.table.ColumnProfile;
import io.tracerepair.format.table.Conventions;
import io.tracerepair.format.table.Numbers;
import io.tracerepair.format.table.TimeParser;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.jspecify.annotations.Nullable;

/**
 * A column of the log, and how its cells are read and written.
 *
 * @param times reads its text as a time
 * @param comma whether a comma is the decimal mark in text that leaves that open
 */
record LogColumn(String name, DataType type, TimeParser times, boolean comma, TimeCells timeCells)
    implements Serializable {
  /** A column of text, with the order of day and month or the decimal mark that the log shows. */
  static LogColumn settled(
      ColumnPlan plan,
      int column,
      ColumnProfile profile,
      Conventions conventions,
      TimeCells timeCells) {
    String name = plan.names.get(column);
    Type wanted = Objects.requireNonNullElse(plan.wantedType(column), profile.declaredType());
    if (column == plan.timeColumn) {
      conventions.requireSomeTime(name, profile);
    }
    boolean timed = wanted == Type.DATE || column == plan.orderColumn;
    TimeParser times = conventions.times(name, timed ? profile : new ColumnProfile());
    boolean comma = wanted.isNumeric() && conventions.decimalComma(name, profile, wanted);
    return new LogColumn(name, DataTypes.StringType, times, comma, timeCells);
  }

  LogColumn as(DataType stored) {
    return new LogColumn(name, stored, times, comma, timeCells);
  }

  static DataType sparkType(Type type) {
    return switch (type) {
      case INTEGER -> DataTypes.LongType;
      case DECIMAL -> DataTypes.DoubleType;
      case STRING -> DataTypes.StringType;
      case BOOLEAN -> DataTypes.BooleanType;
      case DATE -> DataTypes.TimestampType;
    };
  }

  /** The cell as text, with numbers as a model would write them. */
  static String text(Object cell) {
    if (cell instanceof String text) {
      return text;
    }
    if (cell instanceof byte[] bytes) {
      return new String(bytes, StandardCharsets.UTF_8);
    }
    Rational number = exact(cell);
    return number == null ? cell.toString() : number.toString();
  }

  /** The cell for a value of a text file, in a column that holds values of the given type. */
  @Nullable Object fromText(Cell cell, Type stored) throws UnreadableCell {
    String text = cell.text();
    if ((stored != Type.STRING || cell.declared() != Type.STRING) && Cell.isAbsent(text)) {
      return null;
    }
    return switch (stored) {
      case STRING -> text;
      case BOOLEAN -> truth(text);
      case DATE -> timeCells.timestamp(time(text));
      case INTEGER -> {
        String plain = plain(text, cell.declared());
        if (!Numbers.isLong(plain)) {
          throw unreadable(text, "an integer");
        }
        yield Numbers.toLong(plain);
      }
      case DECIMAL -> {
        Double infinity = text.endsWith("0") ? null : Numbers.infinity(text);
        yield infinity == null ? Double.valueOf(plain(text, cell.declared())) : infinity;
      }
    };
  }

  /** The time in a cell, or {@link TimeParser#NONE} if it is empty. */
  long time(@Nullable Object cell) throws UnreadableCell {
    long micros = cell == null ? TimeParser.NONE : timeCells.micros(cell);
    if (cell == null || micros != TimeParser.NONE) {
      return micros;
    }
    String text = text(cell);
    micros = times.parse(text);
    if (micros == TimeParser.NONE && !Cell.isAbsent(text)) {
      throw unreadable(text, "a time; --time-format gives the form of times");
    }
    return micros;
  }

  /** The value in a cell, for a variable of the given type; null if there is none. */
  @Nullable Value value(Object cell, Type wanted) throws UnreadableCell {
    Rational number = wanted.isNumeric() ? exact(cell) : null;
    if (number != null) {
      return Value.of(number);
    }
    if (wanted == Type.DATE) {
      if (cell instanceof Long millis && times.epochUnit() == null) {
        return new Value.Date(millis);
      }
      long micros = time(cell);
      return micros == TimeParser.NONE ? null : new Value.Date(Math.floorDiv(micros, 1000));
    }
    String text = text(cell);
    if ((wanted == Type.STRING && cell instanceof String) ? text.isBlank() : Cell.isAbsent(text)) {
      return null;
    }
    return switch (wanted) {
      case STRING -> Value.of(text);
      case BOOLEAN -> Value.of(truth(text));
      default -> Value.of(Rational.of(new BigDecimal(plain(text, Type.STRING))));
    };
  }

  /** The cell for a time, as near as the column's type allows. */
  @Nullable Object spellTime(long micros) {
    if (TimeCells.holdsTimes(type)) {
      return timeCells.cell(micros, type);
    }
    TimeUnit unit = times.epochUnit();
    if (unit != null && !type.equals(DataTypes.StringType)) {
      return spellNumber(BigDecimal.valueOf(unit.convert(micros, TimeUnit.MICROSECONDS)));
    }
    return spellText(TimeParser.instant(micros).toString());
  }

  /** The cell for a value; null if the column's type cannot hold it exactly. */
  @Nullable Object spell(Value value) {
    Object cell;
    if (value instanceof Value.Date date) {
      boolean millis = type.equals(DataTypes.LongType) && times.epochUnit() == null;
      cell = millis ? (Object) date.epochMillis() : spellTime(date.epochMillis() * 1000);
    } else if (value instanceof Value.Bool bool && !type.equals(DataTypes.StringType)) {
      cell =
          type.equals(DataTypes.BooleanType)
              ? (Object) bool.truth()
              : spellNumber(bool.truth() ? BigDecimal.ONE : BigDecimal.ZERO);
    } else {
      boolean swap = comma && value instanceof Value.Numeric && type.equals(DataTypes.StringType);
      cell = spellText(swap ? value.toString().replace('.', ',') : value.toString());
    }
    try {
      return cell != null && value.equals(value(cell, value.type())) ? cell : null;
    } catch (UnreadableCell notThatValue) {
      return null;
    }
  }

  /** The cell for a text; in a column of numbers, the nearest to the number that it spells. */
  @Nullable Object spellText(String text) {
    if (type.equals(DataTypes.StringType)) {
      return text;
    }
    if (type.equals(DataTypes.BinaryType)) {
      return text.getBytes(StandardCharsets.UTF_8);
    }
    String plain = Numbers.plain(text, false);
    return plain == null ? null : spellNumber(new BigDecimal(plain));
  }

  private @Nullable Object spellNumber(BigDecimal number) {
    if (type instanceof DecimalType decimal) {
      BigDecimal scaled = number.setScale(decimal.scale(), RoundingMode.HALF_EVEN);
      return scaled.precision() <= decimal.precision() ? scaled : null;
    }
    return switch (type.typeName()) {
      case "double" -> (Object) number.doubleValue();
      case "float" -> (Object) number.floatValue();
      case "long" -> (Object) number.longValue();
      case "integer" -> (Object) number.intValue();
      case "short" -> (Object) number.shortValue();
      case "byte" -> (Object) number.byteValue();
      default -> null;
    };
  }

  /** Null unless the cell is a finite number. */
  static @Nullable Rational exact(Object cell) {
    if (cell instanceof Double number) {
      return Double.isFinite(number) ? Rational.ofShortestDecimal(number) : null;
    }
    if (cell instanceof Float number) {
      return Float.isFinite(number) ? Rational.of(new BigDecimal(number.toString())) : null;
    }
    if (cell instanceof BigDecimal number) {
      return Rational.of(number);
    }
    return cell instanceof Number number ? Rational.of(number.longValue()) : null;
  }

  private String plain(String text, Type declared) throws UnreadableCell {
    String plain = Numbers.plain(text, comma && !(declared.isNumeric() && text.contains(".")));
    if (plain == null) {
      throw unreadable(text, "a number");
    }
    return plain;
  }

  private boolean truth(String text) throws UnreadableCell {
    Boolean truth = Cell.truth(text);
    if (truth == null) {
      throw unreadable(text, "true or false");
    }
    return truth;
  }

  private UnreadableCell unreadable(String text, String expected) {
    return new UnreadableCell(name, Cell.quoted(text) + " is not " + expected);
  }
}
