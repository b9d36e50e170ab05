package io.tracerepair.report;

import com.google.common.collect.Lists;
import io.tracerepair.report.Dashboard.ActivityFigure;
import io.tracerepair.report.NetPicture.Words;
import io.tracerepair.report.ProcessMap.Flow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayerConstraint;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** A view of a process map, laid out, for the template {@code map.svg}. */
record MapPicture(int width, int height, int steps, List<Step> shapes, List<Way> ways) {
  /** A map of so few boxes may fit across the page. */
  private static final int MOST_ACROSS = 10;

  /** In the order in which they are tried. Across the page, a wide choice is a column. */
  private enum Course {
    DOWN(180),
    DOWN_NARROW(100),
    ACROSS(100);

    final int labelWidth;

    Course(int labelWidth) {
      this.labelWidth = labelWidth;
    }
  }

  record Step(
      String style,
      String tip,
      int x,
      int y,
      int width,
      int height,
      int round,
      List<Words> words) {}

  record Way(String path, double thickness, boolean indirect, String tip) {}

  /** Loading the layout takes longer than using it, and need not wait for the log. */
  static void rehearse() {
    ProcessMap map = ProcessMap.of(List.of(new ActivityFigure("", 1, 1)), List.of());
    of(map, map.views().get(0));
  }

  /** Nothing if it cannot be laid out. */
  static Optional<MapPicture> of(ProcessMap map, ProcessMap.View view) {
    List<MapPicture> wide = new ArrayList<>();
    boolean few = map.activities().size() <= MOST_ACROSS;
    for (Course course : few ? List.of(Course.ACROSS, Course.DOWN) : List.of(Course.values())) {
      Optional<MapPicture> picture = of(map, view, course);
      if (picture.isEmpty() || NetDrawing.isReadable(picture.get().width, 0)) {
        return picture;
      }
      wide.add(picture.get());
    }
    return wide.stream().min(Comparator.comparingInt(MapPicture::width));
  }

  private static Optional<MapPicture> of(ProcessMap map, ProcessMap.View view, Course course) {
    ElkNode graph = NetLayout.graph(course != Course.ACROSS, view.flows().size());
    graph.setProperty(LayeredOptions.EDGE_ROUTING, EdgeRouting.SPLINES);
    graph.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 22.0);
    graph.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.GREEDY);
    Map<Integer, ElkNode> nodes = new LinkedHashMap<>();
    nodes.put(ProcessMap.START, node(graph, map, ProcessMap.START, course));
    List<ElkEdge> edges = new ArrayList<>();
    for (Flow flow : view.flows()) {
      ElkEdge edge =
          ElkGraphUtil.createSimpleEdge(
              nodes.computeIfAbsent(flow.from(), i -> node(graph, map, i, course)),
              nodes.computeIfAbsent(flow.to(), i -> node(graph, map, i, course)));
      // The busiest ways run forwards.
      edge.setProperty(
          LayeredOptions.PRIORITY_DIRECTION,
          (int) (100 * flow.times() / view.flows().get(0).times()));
      edges.add(edge);
    }
    if (edges.isEmpty() || !NetLayout.arrange(graph)) {
      return Optional.empty();
    }
    // A change of a few rows among thousands stays pale, even if it is the largest.
    long most =
        nodes.keySet().stream()
            .mapToLong(i -> Math.abs(change(map, i)))
            .reduce(map.activities().get(0).after() / 20, Math::max);
    List<Step> shapes = new ArrayList<>();
    nodes.forEach((index, node) -> shapes.add(step(map, index, node, most, course)));
    List<Way> ways = new ArrayList<>();
    for (int i = edges.size() - 1; i >= 0; i--) {
      ways.add(way(map, view.flows().get(i), edges.get(i), view.flows().get(0).times()));
    }
    int steps = (int) nodes.keySet().stream().filter(i -> i >= 0).count();
    return Optional.of(
        new MapPicture((int) graph.getWidth(), (int) graph.getHeight(), steps, shapes, ways));
  }

  private static String name(ProcessMap map, int index) {
    String label =
        index < 0
            ? index == ProcessMap.START ? "Start" : "End"
            : map.activities().get(index).activity();
    return label.isEmpty() ? "(blank)" : Visible.of(label);
  }

  private static long change(ProcessMap map, int index) {
    return index < 0
        ? 0
        : map.activities().get(index).after() - map.activities().get(index).before();
  }

  /** Its label, and under that its count. */
  private static List<String> lines(ProcessMap map, int index, Course course) {
    List<String> lines =
        new ArrayList<>(Lettering.wrap(name(map, index), Box.LABEL_SIZE, course.labelWidth, 3));
    if (index >= 0) {
      ActivityFigure figure = map.activities().get(index);
      long change = change(map, index);
      lines.add(
          Figures.count(figure.after())
              + (change == 0 ? "" : " (" + Figures.signed(change, Figures::count) + ")"));
    }
    return lines;
  }

  private static ElkNode node(ElkNode graph, ProcessMap map, int index, Course course) {
    List<String> lines = lines(map, index, course);
    double widest =
        lines.stream().mapToDouble(line -> Lettering.width(line, Box.LABEL_SIZE)).max().orElse(0);
    ElkNode node = NetLayout.node(graph, (int) widest + 18, 10 + Box.LINE * lines.size());
    if (index < 0) {
      node.setProperty(
          LayeredOptions.LAYERING_LAYER_CONSTRAINT,
          index == ProcessMap.START ? LayerConstraint.FIRST : LayerConstraint.LAST);
    }
    return node;
  }

  private static Step step(ProcessMap map, int index, ElkNode node, long most, Course course) {
    List<String> lines = lines(map, index, course);
    List<Words> words = new ArrayList<>();
    for (String line : lines) {
      words.add(
          new Words(
              (int) (node.getX() + node.getWidth() / 2),
              (int) node.getY() + 13 + Box.LINE * words.size(),
              (index >= 0 && words.size() == lines.size() - 1) ? "figure" : "label",
              line));
    }
    return new Step(
        index < 0 ? "terminal" : NetPicture.shade(Math.abs(change(map, index)), most),
        name(map, index),
        (int) node.getX(),
        (int) node.getY(),
        (int) node.getWidth(),
        (int) node.getHeight(),
        index < 0 ? 12 : 5,
        words);
  }

  private static Way way(ProcessMap map, Flow flow, ElkEdge edge, long most) {
    ElkEdgeSection section = edge.getSections().get(0);
    List<String> points = new ArrayList<>();
    section
        .getBendPoints()
        .forEach(bend -> points.add((int) bend.getX() + "," + (int) bend.getY()));
    points.add((int) section.getEndX() + "," + (int) section.getEndY());
    StringBuilder path =
        new StringBuilder("M" + (int) section.getStartX() + "," + (int) section.getStartY());
    // ELK gives the control points of cubic curves, of which the last may have fewer.
    for (List<String> curve : Lists.partition(points, 3)) {
      path.append("LQC".charAt(curve.size() - 1)).append(String.join(" ", curve));
    }
    return new Way(
        path.toString(),
        Math.round(10 + 30 * Math.sqrt((double) flow.times() / (double) most)) / 10.0,
        2 * flow.direct() < flow.times(),
        "%s → %s: %s directly"
            .formatted(
                name(map, flow.from()),
                name(map, flow.to()),
                Figures.count(flow.direct(), "time", "times")));
  }
}
