package io.tracerepair.report;

import io.tracerepair.net.DawNet;
import io.tracerepair.net.Transition;
import io.tracerepair.net.diagram.Diagram;
import io.tracerepair.net.diagram.Plane;
import io.tracerepair.net.diagram.Plane.Extent;
import io.tracerepair.net.diagram.Plane.Symbol;
import io.tracerepair.report.Summary.TransitionCount;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;

/** The user's own diagram, its pages one below another, with a job's counts on its tasks. */
final class DiagramPicture implements NetDrawing.Picture {
  private static final int MARGIN = 20;
  private static final int TITLE = 34;

  /** The glyphs of a page, and how far they are moved. */
  record DiagramPage(long x, long y, List<Glyph> glyphs) {}

  private final DawNet net;
  private final List<Plane> planes;
  private final List<Extent> extents = new ArrayList<>();
  private final Map<String, List<Transition>> byElement = new HashMap<>();

  private DiagramPicture(DawNet net, List<Plane> planes) {
    this.net = net;
    this.planes = planes;
    for (Transition transition : net.transitions()) {
      byElement
          .computeIfAbsent(net.drawn(transition).orElseThrow().id(), id -> new ArrayList<>())
          .add(transition);
    }
    planes.forEach(plane -> extents.add(around(glyphs(plane, List.of()))));
  }

  /** Nothing if a page has no coordinates and is too large to lay out. */
  static Optional<NetDrawing.Picture> of(DawNet net, Diagram diagram) {
    List<Plane> planes =
        diagram.planes().stream().flatMap(plane -> PlaneLayout.placed(plane).stream()).toList();
    return planes.size() < diagram.planes().size()
        ? Optional.empty()
        : Optional.of(new DiagramPicture(net, planes));
  }

  @Override
  public int width() {
    return 2 * MARGIN + (int) extents.stream().mapToDouble(Extent::width).max().orElse(0);
  }

  @Override
  public boolean servesAsMap() {
    return true;
  }

  @Override
  public int startX() {
    return 0;
  }

  @Override
  public String svg(List<TransitionCount> counts) {
    List<DiagramPage> pages = new ArrayList<>();
    double top = MARGIN;
    for (int i = 0; i < planes.size(); i++) {
      Extent extent = extents.get(i);
      List<Glyph> glyphs = glyphs(planes.get(i), counts);
      if (!planes.get(i).title().isEmpty()) {
        Glyph title = new Glyph();
        title.draw("band", "M%s %sh%s", extent.x(), extent.y() - TITLE, width() - 2 * MARGIN);
        title.captions.add(
            new Glyph.Caption(
                "title",
                14,
                (long) extent.x(),
                (long) extent.y() - TITLE / 2,
                false,
                planes.get(i).title()));
        glyphs.add(title);
        top += TITLE;
      }
      pages.add(
          new DiagramPage(Math.round(MARGIN - extent.x()), Math.round(top - extent.y()), glyphs));
      top += extent.height() + MARGIN;
    }
    return Templates.fill(
        "diagram.svg.mustache",
        Map.of("name", net.name(), "width", width(), "height", Math.round(top), "pages", pages));
  }

  /** From back to front. */
  private List<Glyph> glyphs(Plane plane, List<TransitionCount> counts) {
    List<Symbol> largestFirst =
        plane.symbols().stream()
            .sorted(
                Comparator.comparingDouble(
                    symbol -> -symbol.extent().width() * symbol.extent().height()))
            .toList();
    long most =
        byElement.values().stream()
            .mapToLong(own -> sum(own, counts, TransitionCount::inserted))
            .max()
            .orElse(0);
    List<Glyph> glyphs = new ArrayList<>();
    largestFirst.stream()
        .filter(BpmnSymbols::isBackdrop)
        .forEach(s -> glyphs.add(counted(s, counts, most)));
    plane.connectors().forEach(connector -> glyphs.add(BpmnSymbols.of(connector)));
    largestFirst.stream()
        .filter(s -> !BpmnSymbols.isBackdrop(s))
        .forEach(s -> glyphs.add(counted(s, counts, most)));
    return glyphs;
  }

  private Glyph counted(Symbol symbol, List<TransitionCount> counts, long most) {
    Glyph glyph = BpmnSymbols.of(symbol);
    List<Transition> own = byElement.getOrDefault(symbol.id(), List.of());
    List<Transition> work = own.stream().filter(t -> net.drawn(t).orElseThrow().task()).toList();
    StringJoiner tip = new StringJoiner("\n");
    tip.add(symbol.name().isEmpty() ? symbol.id() : symbol.name() + " (" + symbol.id() + ")");
    if (own.isEmpty() && symbol.kind().matches("(?i).*(task|activity|subProcess|event|gateway)")) {
      glyph.style = "other";
      tip.add("Not a part of this process");
    } else if (!work.isEmpty()) {
      glyph.element = symbol.id();
      glyph.inserted = sum(work, counts, TransitionCount::inserted);
      glyph.style = NetPicture.shade(glyph.inserted, most);
      work.forEach(transition -> glyph.anchors.add(transition.index()));
      if (!counts.isEmpty()) {
        tip.add(
            "Inserted "
                + Figures.count(glyph.inserted)
                + ", observed "
                + Figures.count(sum(work, counts, TransitionCount::observed)));
      }
      work.get(0).updates().forEach(update -> tip.add("Writes " + update.variable()));
    } else if (!symbol.hidden().isEmpty() && !counts.isEmpty()) {
      List<Transition> within =
          symbol.hidden().stream()
              .flatMap(id -> byElement.getOrDefault(id, List.of()).stream())
              .toList();
      glyph.inserted = sum(within, counts, TransitionCount::inserted);
      glyph.style = NetPicture.shade(Math.min(glyph.inserted, most), most);
      tip.add("Inserted within it: " + Figures.count(glyph.inserted));
    }
    badge(glyph, symbol.extent());
    glyph.tip = tip.toString();
    return glyph;
  }

  private static void badge(Glyph glyph, Extent task) {
    if (glyph.inserted > 0) {
      String text = Figures.brief(glyph.inserted);
      double width = 12 + Lettering.width(text, Glyph.FONT);
      Extent badge = new Extent(task.x() + task.width() - width + 6, task.y() - 10, width, 18);
      glyph.box("badge", badge, 9);
      glyph.writeWithin("count", text, badge, false);
    }
  }

  /** The counts are those of all transitions in the order of the net, or none. */
  private static long sum(
      List<Transition> transitions,
      List<TransitionCount> counts,
      ToLongFunction<TransitionCount> figure) {
    return counts.isEmpty()
        ? 0
        : transitions.stream().map(t -> counts.get(t.index())).mapToLong(figure).sum();
  }

  private static Extent around(List<Glyph> glyphs) {
    DoubleSummaryStatistics x = new DoubleSummaryStatistics();
    DoubleSummaryStatistics y = new DoubleSummaryStatistics();
    for (Extent part : glyphs.stream().flatMap(glyph -> glyph.covered.stream()).toList()) {
      DoubleStream.of(part.x(), part.x() + part.width()).forEach(x);
      DoubleStream.of(part.y(), part.y() + part.height()).forEach(y);
    }
    return new Extent(x.getMin(), y.getMin(), x.getMax() - x.getMin(), y.getMax() - y.getMin());
  }
}
