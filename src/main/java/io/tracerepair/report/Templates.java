package io.tracerepair.report;

import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.apache.commons.text.StringEscapeUtils;

/** Fills this package's Mustache templates. Every value is escaped, for HTML and XML alike. */
final class Templates {
  private Templates() {}

  static String fill(String template, Object values) {
    return compiler().compile(resource(template)).execute(values);
  }

  /** For a person to read: counts have their thousands grouped, and all of a text is visible. */
  static String page(String template, Object values) {
    return compiler()
        .nullValue("")
        .withFormatter(Templates::shown)
        .compile(resource(template))
        .execute(values);
  }

  /** Text that {@link #page} leaves as it is, but for escaping it. */
  record Verbatim(String text) {}

  private static String shown(Object value) {
    if (value instanceof Verbatim verbatim) {
      return verbatim.text;
    }
    return value instanceof Long count ? Figures.count(count) : Visible.of(value.toString());
  }

  private static Mustache.Compiler compiler() {
    return Mustache.compiler()
        .withEscaper(text -> StringEscapeUtils.escapeXml10(text))
        .withLoader(partial -> new StringReader(resource(partial + ".mustache")))
        .emptyStringIsFalse(true)
        .zeroIsFalse(true);
  }

  static String resource(String name) {
    try (InputStream in = requireNonNull(Templates.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
