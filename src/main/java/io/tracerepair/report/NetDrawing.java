package io.tracerepair.report;

import io.tracerepair.net.DawNet;
import io.tracerepair.repair.BadInputException;
import io.tracerepair.report.Summary.TransitionCount;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A net, laid out. The layout is the costly part of a report and depends on the net alone, so a job
 * can make it on another thread while it repairs. Immutable.
 */
public final class NetDrawing {
  private final DawNet net;
  private final @Nullable NetLayout layout;

  private NetDrawing(DawNet net, @Nullable NetLayout layout) {
    this.net = net;
    this.layout = layout;
  }

  /** Lays the net out. */
  public static NetDrawing of(DawNet net) {
    return new NetDrawing(net, NetLayout.of(net).orElse(null));
  }

  /**
   * The model alone, as the text of an SVG file.
   *
   * @throws BadInputException if the net is too large to draw
   */
  public String svg() {
    return shaded(List.of()).orElseThrow(() -> new BadInputException(tooLarge()));
  }

  /** Each transition shaded by how often it was inserted, unless the net is too large to draw. */
  Optional<String> shaded(List<TransitionCount> counts) {
    return Optional.ofNullable(layout).map(laidOut -> new NetPicture(net, laidOut, counts).svg());
  }

  int width() {
    return layout == null ? 0 : layout.width();
  }

  /** How far from the left edge the first marked place lies. */
  int startX() {
    return layout == null ? 0 : layout.centres().values().iterator().next().x();
  }

  String tooLarge() {
    return "the net '%s' is too large to draw: the limit is %s arcs"
        .formatted(net.name(), Figures.count(NetLayout.MAX_ARCS));
  }
}
