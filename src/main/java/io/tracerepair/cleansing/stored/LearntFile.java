package io.tracerepair.cleansing.stored;

import static io.tracerepair.format.json.ObjectJson.GSON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.gson.JsonParseException;
import com.google.gson.stream.JsonReader;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The file that {@code learn} writes: JSON with the name of its format, a version, a checksum and
 * then what was {@link Learnt}.
 *
 * @param name what messages call it
 * @param checksum of the content's tokens, so that it holds in any indentation
 */
public record LearntFile(String name, String checksum, Learnt content) implements Serializable {
  public static final int MAX_BYTES = 128 << 20;

  private static final String FORMAT = "trace-repair-learnt";
  private static final int VERSION = 1;
  private static final String AGAIN = "; write it anew with 'trace-repair learn'";
  private static final String TOO_LARGE =
      "is larger than %d MB, the limit for a learnt file".formatted(MAX_BYTES >> 20);

  private record Envelope(@Nullable Learnt learnt) {}

  /** The text of the file. */
  public static String text(Learnt learnt) {
    String content = GSON.toJson(learnt);
    try {
      String text =
          """
          {
            "format": "%s",
            "format_version": %s,
            "sha256": "%s",
            "learnt": %s
          }
          """
              .formatted(
                  FORMAT, VERSION, checksum(new JsonReader(new StringReader(content))), content);
      if (text.getBytes(UTF_8).length > MAX_BYTES) {
        throw new BadInputException(
            "what was learnt " + TOO_LARGE + "; are the activities free text?");
      }
      return text;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether the first bytes of a file are those of a learnt one, of any version. */
  public static boolean begins(String start) {
    return start.contains('"' + FORMAT + '"');
  }

  /** Refuses a file that is none, is damaged or newer, or was learnt with another model. */
  public static LearntFile read(String name, byte[] bytes, DawNet net) {
    if (bytes.length > MAX_BYTES) {
      throw BadInputException.in(name, TOO_LARGE);
    }
    Map<String, String> head = new HashMap<>();
    String checksum = "";
    Learnt content;
    try (JsonReader in = reader(bytes)) {
      for (in.beginObject(); in.hasNext(); ) {
        String key = in.nextName();
        if (key.equals("learnt")) {
          checksum = checksum(in);
        } else if (List.of("format", "format_version", "sha256").contains(key)) {
          head.put(key, in.nextString());
          requireReadable(name, head);
        } else {
          in.skipValue();
        }
      }
      in.endObject();
      if (!head.containsKey("format")
          || !head.containsKey("format_version")
          || !checksum.equals(head.get("sha256"))) {
        throw new JsonParseException("its content does not match its checksum");
      }
      content = requireNonNull(GSON.<Envelope>fromJson(reader(bytes), Envelope.class).learnt);
    } catch (IOException | JsonParseException | IllegalStateException e) {
      String cause =
          String.valueOf(e.getMessage())
              .lines()
              .findFirst()
              .orElse("")
              .replaceFirst("^Use JsonReader.*? to accept ", "")
              .replaceFirst(" path \\$.*", "");
      throw BadInputException.in(
          name, head.containsKey("format") ? "is damaged: " + cause + AGAIN : notLearnt());
    }
    String model = Learnt.digest(net);
    if (!Objects.equals(model, content.model())) {
      String learnt =
          content.model() == null
              ? "without a model, but this run has one"
              : model == null
                  ? "with a model, but this run has none"
                  : "with another model, or with other options for it";
      throw BadInputException.in(name, "was learnt " + learnt + AGAIN);
    }
    return new LearntFile(name, checksum, content);
  }

  private static void requireReadable(String name, Map<String, String> head) {
    if (!head.getOrDefault("format", FORMAT).equals(FORMAT)) {
      throw BadInputException.in(name, notLearnt());
    }
    String version = head.getOrDefault("format_version", "" + VERSION);
    if (head.containsKey("format") && !version.equals("" + VERSION)) {
      throw BadInputException.in(
          name,
          "has format version %s, and this release reads only %s; use a newer release, or learn again with this one"
              .formatted(version, VERSION));
    }
  }

  private static String notLearnt() {
    return "is no learnt file; --learnt takes what 'trace-repair learn' writes";
  }

  private static JsonReader reader(byte[] bytes) {
    return new JsonReader(new InputStreamReader(new ByteArrayInputStream(bytes), UTF_8));
  }

  /** Of the next value. The reader refuses one that is nested too deeply. */
  private static String checksum(JsonReader in) throws IOException {
    Hasher sum = Hashing.sha256().newHasher();
    int depth = 0;
    do {
      String token =
          switch (in.peek()) {
            case BEGIN_ARRAY -> {
              in.beginArray();
              yield "[";
            }
            case BEGIN_OBJECT -> {
              in.beginObject();
              yield "{";
            }
            case END_ARRAY -> {
              in.endArray();
              yield "]";
            }
            case END_OBJECT -> {
              in.endObject();
              yield "}";
            }
            case NAME -> ":" + in.nextName();
            case BOOLEAN -> "=" + in.nextBoolean();
            case NULL, END_DOCUMENT -> {
              in.nextNull();
              yield "=";
            }
            default -> "'" + in.nextString();
          };
      depth += "[{".contains(token) ? 1 : "]}".contains(token) ? -1 : 0;
      sum.putInt(token.length()).putUnencodedChars(token);
    } while (depth > 0);
    return sum.hash().toString();
  }
}
