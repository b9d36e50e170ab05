package io.tracerepair.report;

import io.tracerepair.net.Arc;
import io.tracerepair.net.DawNet;
import io.tracerepair.net.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.FixedAlignment;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** Where the places, boxes and arcs of a net lie, as ELK's layered algorithm puts them. */
record NetLayout(
    int width, int height, Map<Place, Point> centres, List<Placed> boxes, List<Route> routes) {
  static final int RADIUS = 11;

  /** Past this many arcs a drawing takes long to lay out, and nobody can follow it. */
  static final int MAX_ARCS = 1500;

  /** A net with a longer way through it than this runs down the page, as text does. */
  private static final int MAX_STEPS_ACROSS = 9;

  private static final int MAX_ARCS_WITH_CARE = 400;

  static {
    LayoutMetaDataService.initElkReflect();
  }

  record Point(int x, int y) {
    private static Point of(double x, double y) {
      return new Point((int) Math.round(x), (int) Math.round(y));
    }
  }

  record Placed(Box box, Point corner) {}

  /** The line of an arc, or of two opposite arcs of the same weight. */
  record Route(List<Point> points, int weight, boolean bothWays) {}

  private record Link(ElkEdge edge, int weight, boolean bothWays) {}

  /** The same net always gets the same layout; one with too many arcs gets none. */
  static Optional<NetLayout> of(DawNet net) {
    List<Box> boxes = Box.of(net);
    int arcs =
        boxes.stream().mapToInt(b -> b.any().inputs().size() + b.any().outputs().size()).sum();
    if (arcs > MAX_ARCS || net.places().size() > MAX_ARCS) {
      return Optional.empty();
    }
    ElkNode graph = graph(steps(net) > MAX_STEPS_ACROSS, arcs <= MAX_ARCS_WITH_CARE);
    // Cycles are broken from the first node on, so the marked places come first.
    Map<Place, ElkNode> circles = new LinkedHashMap<>();
    net.places().stream()
        .sorted(Comparator.comparing(place -> net.initialMarking().tokens(place) == 0))
        .forEach(place -> circles.put(place, node(graph, 2 * RADIUS, 2 * RADIUS)));
    List<ElkNode> nodes = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    for (Box box : boxes) {
      ElkNode node = node(graph, box.width(), box.height());
      nodes.add(node);
      for (Arc arc : box.any().inputs()) {
        ElkEdge edge = ElkGraphUtil.createSimpleEdge(circles.get(arc.place()), node);
        links.add(new Link(edge, arc.weight(), box.any().outputs().contains(arc)));
      }
      for (Arc arc : box.any().outputs()) {
        if (!box.any().inputs().contains(arc)) {
          ElkEdge edge = ElkGraphUtil.createSimpleEdge(node, circles.get(arc.place()));
          links.add(new Link(edge, arc.weight(), false));
        }
      }
    }
    new LayeredLayoutProvider().layout(graph, new NullElkProgressMonitor());

    Map<Place, Point> centres = new LinkedHashMap<>();
    circles.forEach(
        (place, node) -> centres.put(place, Point.of(node.getX() + RADIUS, node.getY() + RADIUS)));
    List<Placed> placed = new ArrayList<>();
    for (int i = 0; i < boxes.size(); i++) {
      placed.add(new Placed(boxes.get(i), Point.of(nodes.get(i).getX(), nodes.get(i).getY())));
    }
    Point size = Point.of(graph.getWidth(), graph.getHeight());
    return Optional.of(
        new NetLayout(
            size.x(), size.y(), centres, placed, links.stream().map(NetLayout::route).toList()));
  }

  private static ElkNode graph(boolean downwards, boolean withCare) {
    ElkNode graph = ElkGraphUtil.createGraph();
    graph.setProperty(LayeredOptions.DIRECTION, downwards ? Direction.DOWN : Direction.RIGHT);
    graph.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.DEPTH_FIRST);
    graph.setProperty(LayeredOptions.THOROUGHNESS, withCare ? 7 : 1);
    graph.setProperty(
        LayeredOptions.NODE_PLACEMENT_STRATEGY,
        withCare ? NodePlacementStrategy.NETWORK_SIMPLEX : NodePlacementStrategy.BRANDES_KOEPF);
    graph.setProperty(LayeredOptions.NODE_PLACEMENT_BK_FIXED_ALIGNMENT, FixedAlignment.BALANCED);
    graph.setProperty(LayeredOptions.PADDING, new ElkPadding(18));
    graph.setProperty(LayeredOptions.SPACING_NODE_NODE, 22.0);
    graph.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 18.0);
    graph.setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 12.0);
    graph.setProperty(LayeredOptions.SPACING_EDGE_EDGE_BETWEEN_LAYERS, 7.0);
    graph.setProperty(LayeredOptions.SPACING_EDGE_NODE, 14.0);
    return graph;
  }

  /** How many rounds it takes a token to get as far as it can, if it goes every way at once. */
  private static int steps(DawNet net) {
    Set<Place> reached = new HashSet<>();
    net.places().stream().filter(p -> net.initialMarking().tokens(p) > 0).forEach(reached::add);
    int steps = 0;
    while (steps <= MAX_STEPS_ACROSS
        && reached.addAll(
            net.transitions().stream()
                .filter(t -> t.inputs().stream().allMatch(arc -> reached.contains(arc.place())))
                .flatMap(t -> t.outputs().stream().map(Arc::place))
                .toList())) {
      steps++;
    }
    return steps;
  }

  private static ElkNode node(ElkNode graph, int width, int height) {
    ElkNode node = ElkGraphUtil.createNode(graph);
    node.setDimensions(width, height);
    return node;
  }

  private static Route route(Link link) {
    ElkEdgeSection section = link.edge().getSections().get(0);
    List<Point> points =
        new ArrayList<>(List.of(Point.of(section.getStartX(), section.getStartY())));
    section.getBendPoints().forEach(bend -> points.add(Point.of(bend.getX(), bend.getY())));
    points.add(Point.of(section.getEndX(), section.getEndY()));
    return new Route(points, link.weight(), link.bothWays());
  }
}
