package io.tracerepair.spark.output;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Writes rows to Parquet as Spark would, for the types of our own tables: strings, numbers,
 * booleans, structs, and arrays, which are given as Java arrays. Every field is optional.
 */
final class RowWriteSupport extends WriteSupport<Row> {
  private static final Map<DataType, PrimitiveTypeName> PRIMITIVES =
      Map.of(
          DataTypes.IntegerType, PrimitiveTypeName.INT32,
          DataTypes.LongType, PrimitiveTypeName.INT64,
          DataTypes.DoubleType, PrimitiveTypeName.DOUBLE,
          DataTypes.BooleanType, PrimitiveTypeName.BOOLEAN);

  private final StructType schema;
  private @Nullable RecordConsumer consumer;

  RowWriteSupport(StructType schema) {
    this.schema = schema;
  }

  // Parquet 1.14 deprecates this overload, but still calls it.
  @Override
  public WriteContext init(Configuration configuration) {
    return new WriteContext(new MessageType("spark_schema", fields(schema)), Map.of());
  }

  @Override
  public void prepareForWrite(RecordConsumer consumer) {
    this.consumer = consumer;
  }

  @Override
  public void write(Row row) {
    RecordConsumer out = requireNonNull(consumer);
    out.startMessage();
    writeFields(out, row, schema);
    out.endMessage();
  }

  private static Type[] fields(StructType struct) {
    return Stream.of(struct.fields()).map(f -> type(f.name(), f.dataType())).toArray(Type[]::new);
  }

  private static Type type(String name, DataType type) {
    if (type instanceof StructType struct) {
      return Types.optionalGroup().addFields(fields(struct)).named(name);
    }
    if (type instanceof ArrayType array) {
      return Types.optionalList().element(type("element", array.elementType())).named(name);
    }
    return type.equals(DataTypes.StringType)
        ? Types.optional(PrimitiveTypeName.BINARY)
            .as(LogicalTypeAnnotation.stringType())
            .named(name)
        : Types.optional(requireNonNull(PRIMITIVES.get(type), type.simpleString())).named(name);
  }

  private static void writeFields(RecordConsumer out, Row row, StructType struct) {
    StructField[] fields = struct.fields();
    for (int i = 0; i < fields.length; i++) {
      Object value = row.get(i);
      if (value != null) {
        out.startField(fields[i].name(), i);
        writeValue(out, value, fields[i].dataType());
        out.endField(fields[i].name(), i);
      }
    }
  }

  private static void writeValue(RecordConsumer out, Object value, DataType type) {
    if (value instanceof String text) {
      out.addBinary(Binary.fromConstantByteArray(text.getBytes(StandardCharsets.UTF_8)));
    } else if (value instanceof Integer number) {
      out.addInteger(number);
    } else if (value instanceof Long number) {
      out.addLong(number);
    } else if (value instanceof Double number) {
      out.addDouble(number);
    } else if (value instanceof Boolean truth) {
      out.addBoolean(truth);
    } else {
      out.startGroup();
      if (type instanceof ArrayType array) {
        writeElements(out, (Object[]) value, array.elementType());
      } else {
        writeFields(out, (Row) value, (StructType) type);
      }
      out.endGroup();
    }
  }

  private static void writeElements(RecordConsumer out, Object[] elements, DataType type) {
    if (elements.length == 0) {
      return;
    }
    out.startField("list", 0);
    for (Object element : elements) {
      out.startGroup();
      out.startField("element", 0);
      writeValue(out, element, type);
      out.endField("element", 0);
      out.endGroup();
    }
    out.endField("list", 0);
  }
}
