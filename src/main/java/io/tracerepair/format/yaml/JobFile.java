package io.tracerepair.format.yaml;

import io.tracerepair.format.text.TextFile;
import io.tracerepair.repair.BadInputException;
import io.tracerepair.repair.Spelling;
import io.tracerepair.repair.options.Option;
import io.tracerepair.repair.options.Options;
import java.util.ArrayList;
import java.util.List;

/** A YAML or JSON file that has options as its keys. */
public final class JobFile {
  private JobFile() {}

  /**
   * The base options with those of the file set over them. An option that repeats takes a list, or
   * a mapping if its values have the form {@code KEY=VALUE}.
   */
  public static Options read(String fileName, byte[] content, Options base) {
    return Document.read(TextFile.decode(fileName, content), root -> options(root, base));
  }

  private static Options options(Node root, Options base) {
    if (root instanceof Node.Empty) {
      return base;
    }
    Options options = base;
    for (Node.Entry entry : root.mapping("a job file").entries()) {
      Option<?> option = option(entry.key());
      List<Node.Scalar> values = values(option, entry.value());
      for (Node.Scalar value : values) {
        try {
          base.with(option.name(), value.text());
        } catch (BadInputException e) {
          throw value.error(String.valueOf(e.getMessage()).replaceFirst("^--", ""));
        }
      }
      options = options.with(option.name(), values.stream().map(Node.Scalar::text).toList());
    }
    return options;
  }

  private static Option<?> option(Node.Scalar key) {
    List<String> names = Options.ALL.stream().map(Option::name).toList();
    if (!names.contains(key.text())) {
      throw key.error(
          "there is no option '" + key.text() + "'" + Spelling.suggestion(key.text(), names));
    }
    return Options.ALL.get(names.indexOf(key.text()));
  }

  private static List<Node.Scalar> values(Option<?> option, Node value) {
    String what = "'" + option.name() + "'";
    if (!option.repeatable() || value instanceof Node.Empty) {
      return List.of(value.scalar(what));
    }
    if (!(value instanceof Node.Mapping pairs) || !option.label().contains("=")) {
      return value.scalars(what);
    }
    List<Node.Scalar> joined = new ArrayList<>();
    for (Node.Entry pair : pairs.entries()) {
      String text = pair.name() + "=" + pair.value().scalar("'" + pair.name() + "'").text();
      joined.add(new Node.Scalar(pair.key().position(), text, true, false));
    }
    return joined;
  }
}
