package io.tracerepair.format.json;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Objects of plain data as JSON, field by field. A map or a multiset is a list of keys and values
 * in turn. What is hashed is sorted, so that equal objects give the same text on every machine.
 */
public final class ObjectJson implements TypeAdapterFactory {
  public static final Gson GSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .disableHtmlEscaping()
          .registerTypeAdapterFactory(new ObjectJson())
          .create();

  private interface Writing<T> {
    void write(JsonWriter out, T value) throws IOException;
  }

  private interface Reading<T> {
    T read(JsonReader in) throws IOException;
  }

  private ObjectJson() {}

  @Override
  @SuppressWarnings("unchecked") // Each adapter is for the class that was tested.
  public <T> @Nullable TypeAdapter<T> create(Gson gson, TypeToken<T> type) {
    Class<? super T> raw = type.getRawType();
    Type[] parts =
        type.getType() instanceof ParameterizedType generic
            ? generic.getActualTypeArguments()
            : new Type[0];
    IntFunction<TypeAdapter<Object>> part =
        i -> (TypeAdapter<Object>) gson.getAdapter(TypeToken.get(parts[i]));
    if (Map.class.isAssignableFrom(raw) && parts.length == 2) {
      return (TypeAdapter<T>)
          ofMap(
              part.apply(0),
              part.apply(1),
              () ->
                  SortedMap.class.isAssignableFrom(raw) ? new TreeMap<>() : new LinkedHashMap<>());
    }
    if (raw == Multiset.class) {
      return (TypeAdapter<T>) ofMultiset(part.apply(0));
    }
    if (raw == BitSet.class) {
      TypeAdapter<long[]> words = gson.getAdapter(long[].class);
      return (TypeAdapter<T>)
          ObjectJson.<BitSet>adapter(
              (out, bits) -> words.write(out, bits.toLongArray()),
              in -> BitSet.valueOf(words.read(in)));
    }
    return (raw.isInterface() && raw.isSealed())
        ? (TypeAdapter<T>) ofSealed(gson, raw.getPermittedSubclasses())
        : null;
  }

  private static <K, V> TypeAdapter<Map<K, V>> ofMap(
      TypeAdapter<K> keys, TypeAdapter<V> values, Supplier<Map<K, V>> empty) {
    return adapter(
        (out, map) -> {
          Map<String, V> written =
              (map instanceof LinkedHashMap || map instanceof SortedMap)
                  ? new LinkedHashMap<>()
                  : new TreeMap<>();
          map.forEach((key, value) -> written.put(keys.toJson(key), value));
          out.beginArray();
          for (Map.Entry<String, V> entry : written.entrySet()) {
            values.write(out.jsonValue(entry.getKey()), entry.getValue());
          }
          out.endArray();
        },
        in -> {
          Map<K, V> map = empty.get();
          for (in.beginArray(); in.hasNext(); ) {
            map.put(keys.read(in), values.read(in));
          }
          in.endArray();
          return map;
        });
  }

  private static <E> TypeAdapter<Multiset<E>> ofMultiset(TypeAdapter<E> elements) {
    TypeAdapter<Map<E, Integer>> counts =
        ofMap(elements, GSON.getAdapter(Integer.class), LinkedHashMap::new);
    return adapter(
        (out, set) -> {
          Map<E, Integer> map =
              set instanceof LinkedHashMultiset ? new LinkedHashMap<>() : new HashMap<>();
          set.forEachEntry(map::put);
          counts.write(out, map);
        },
        in -> {
          Multiset<E> set = LinkedHashMultiset.create();
          counts.read(in).forEach(set::add);
          return set;
        });
  }

  /** As an object whose one key names the class. */
  private static TypeAdapter<Object> ofSealed(Gson gson, Class<?>[] kinds) {
    return adapter(
        (out, value) -> {
          gson.toJson(
              value, value.getClass(), out.beginObject().name(value.getClass().getSimpleName()));
          out.endObject();
        },
        in -> {
          in.beginObject();
          String name = in.nextName();
          Class<?> kind =
              Stream.of(kinds)
                  .filter(one -> one.getSimpleName().equals(name))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          new JsonParseException(
                              "there is no kind '" + name + "' at " + in.getPath()));
          Object value = gson.getAdapter(kind).read(in);
          in.endObject();
          return value;
        });
  }

  private static <T> TypeAdapter<T> adapter(Writing<T> writing, Reading<T> reading) {
    return new TypeAdapter<T>() {
      @Override
      public void write(JsonWriter out, T value) throws IOException {
        writing.write(out, value);
      }

      @Override
      public T read(JsonReader in) throws IOException {
        return reading.read(in);
      }
    }.nullSafe();
  }
}
