package io.tracerepair.format.model;

import io.tracerepair.format.text.TextFile;
import io.tracerepair.format.yaml.Document;
import io.tracerepair.format.yaml.Position;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.options.Options;

/** Reads a model file. Its content, not its name, tells PNML from YAML and JSON. */
public final class ModelReader {
  /** The size of the largest model. A caller need not read more than one byte past it. */
  public static final int MAX_BYTES = TextFile.MAX_BYTES;

  /** Each state of a run has room for every variable. */
  private static final int MAX_VARIABLES = 2000;

  private ModelReader() {}

  /**
   * The net, with the options' observability globs applied.
   *
   * @param fileName what errors call the file; without folder and extension, the default net name
   * @throws BadInputException if the file is no model, or a glob matches no transition
   */
  public static DawNet read(String fileName, byte[] content, Options options) {
    TextFile file = TextFile.decode(fileName, content);
    String base = fileName.substring(fileName.lastIndexOf('/') + 1);
    String name = base.replaceFirst("(?<=.)\\.[^.]*$", "");
    DawNet net =
        file.opensWith('<')
            ? PnmlNet.read(XmlElement.parse(file), name)
            : Document.read(file, root -> YamlNet.read(root, name));
    return ObservabilityGlobs.apply(net, fileName, options);
  }

  static void limitVariables(int count, Position latest) {
    if (count > MAX_VARIABLES) {
      throw latest.error("the model has more than the limit of " + MAX_VARIABLES + " variables");
    }
  }
}
