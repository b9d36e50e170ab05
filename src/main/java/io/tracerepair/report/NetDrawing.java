package io.tracerepair.report;

import io.tracerepair.net.DawNet;
import io.tracerepair.net.Transition;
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
  /** A net or a diagram with its coordinates. */
  interface Picture {
    int width();

    /** Whether it is a person's own diagram, or small enough to read as a whole. */
    boolean servesAsMap();

    /** How far from the left edge a case starts. */
    int startX();

    /** With each transition shaded by how often it was inserted. */
    String svg(List<TransitionCount> counts);
  }

  /** Below this share of its natural size a drawing's labels cannot be read, so it scrolls. */
  static final double LEAST_SCALE = 0.7;

  // The room for a drawing on a laptop's screen.
  private static final int WIDTH = 1130;
  private static final int HEIGHT = 700;

  private final DawNet net;
  private final @Nullable Picture picture;

  private NetDrawing(DawNet net, @Nullable Picture picture) {
    this.net = net;
    this.picture = picture;
  }

  /** Lays the net out, or takes the diagram that it was made from. Without one, prepares a map. */
  public static NetDrawing of(DawNet net) {
    if (net.isNone()) {
      MapPicture.rehearse();
      return new NetDrawing(net, null);
    }
    Optional<Picture> picture =
        net.diagram()
            .map(diagram -> DiagramPicture.of(net, diagram))
            .orElseGet(() -> NetLayout.of(net).map(layout -> new LaidOutNet(net, layout)));
    return new NetDrawing(net, picture.orElse(null));
  }

  private record LaidOutNet(DawNet net, NetLayout layout) implements Picture {
    @Override
    public int width() {
      return layout.width();
    }

    @Override
    public boolean servesAsMap() {
      // Silent steps abound in a mined net, and mean nothing to the owner of a process.
      long silent = net.transitions().stream().filter(Transition::isSilent).count();
      return isReadable(layout.width(), layout.height()) && 3 * silent <= net.transitions().size();
    }

    @Override
    public int startX() {
      return layout.centres().values().iterator().next().x();
    }

    @Override
    public String svg(List<TransitionCount> counts) {
      return new NetPicture(net, layout, counts).svg();
    }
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
    return Optional.ofNullable(picture).map(drawn -> drawn.svg(counts));
  }

  static boolean isReadable(int width, int height) {
    return LEAST_SCALE * width <= WIDTH && LEAST_SCALE * height <= HEIGHT;
  }

  boolean servesAsMap() {
    return picture != null && picture.servesAsMap();
  }

  int width() {
    return picture == null ? 0 : picture.width();
  }

  int startX() {
    return picture == null ? 0 : picture.startX();
  }

  String tooLarge() {
    return "the net '%s' is too large to draw: the limit is %s arcs"
        .formatted(net.name(), Figures.count(NetLayout.MAX_ARCS));
  }
}
