package io.tracerepair.report;

import static java.util.Objects.requireNonNull;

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
import org.eclipse.elk.alg.layered.options.LayerConstraint;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.PortConstraints;
import org.eclipse.elk.core.options.PortSide;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkPort;
import org.eclipse.elk.graph.util.ElkGraphUtil;
import org.jspecify.annotations.Nullable;

/**
 * Where the places, boxes and arcs of a net lie, as ELK's layered algorithm puts them.
 *
 * @param centres those of the initial marking come first
 */
record NetLayout(
    int width, int height, Map<Place, Point> centres, List<Placed> boxes, List<Route> routes) {
  static final int RADIUS = 11;

  /** Past this many arcs a drawing takes long to lay out, and nobody can follow it. */
  static final int MAX_ARCS = 1500;

  /** A net with a longer way through it than this runs down the page, as text does. */
  private static final int MAX_STEPS_ACROSS = 9;

  // Each placement is tidier than the next, but takes seconds on a tangle of twice its limit.
  private static final int MAX_ARCS_STRAIGHT = 100;
  private static final int MAX_ARCS_COMPACT = 400;

  static {
    LayoutMetaDataService.initElkReflect();
  }

  record Point(int x, int y) {}

  record Placed(Box box, Point corner) {}

  /** The line of an arc, or of two opposite arcs of the same weight. */
  record Route(
      List<Point> points, List<Point> junctions, int weight, boolean fromPlace, boolean bothWays) {}

  private record ArcToRoute(ElkEdge edge, int weight, boolean bothWays) {}

  /** Turns ELK's coordinates into whole pixels. */
  private record Sheet(double width, boolean mirrored) {
    Point at(double x, double y) {
      return new Point((int) Math.round(mirrored ? width - x : x), (int) Math.round(y));
    }

    Point corner(ElkNode node) {
      return at(node.getX() + (mirrored ? node.getWidth() : 0), node.getY());
    }

    Route route(ArcToRoute link) {
      ElkEdgeSection section = link.edge().getSections().get(0);
      List<Point> points = new ArrayList<>(List.of(at(section.getStartX(), section.getStartY())));
      section.getBendPoints().forEach(bend -> points.add(at(bend.getX(), bend.getY())));
      points.add(at(section.getEndX(), section.getEndY()));
      List<Point> junctions =
          link.edge().getProperty(LayeredOptions.JUNCTION_POINTS).stream()
              .map(p -> at(p.x, p.y))
              .toList();
      boolean fromPlace = link.edge().getSources().get(0) instanceof ElkPort;
      return new Route(points, junctions, link.weight(), fromPlace, link.bothWays());
    }
  }

  /** The same net always gets the same layout; one with too many arcs gets none. */
  static Optional<NetLayout> of(DawNet net) {
    List<Box> boxes = Box.of(net);
    int arcs =
        boxes.stream().mapToInt(b -> b.any().inputs().size() + b.any().outputs().size()).sum();
    if (arcs > MAX_ARCS || net.places().size() > MAX_ARCS) {
      return Optional.empty();
    }
    boolean downwards = steps(net) > MAX_STEPS_ACROSS;
    ElkNode graph = graph(downwards, arcs);
    PortSide entry = downwards ? PortSide.NORTH : PortSide.WEST;
    // Cycles are broken from the first node on, so the marked places come first.
    Map<Place, ElkNode> circles = new LinkedHashMap<>();
    net.places().stream()
        .sorted(Comparator.comparing(place -> net.initialMarking().tokens(place) == 0))
        .forEach(place -> circles.put(place, node(graph, 2 * RADIUS, 2 * RADIUS)));
    List<ElkNode> nodes = new ArrayList<>();
    List<ArcToRoute> links = new ArrayList<>();
    for (Box box : boxes) {
      ElkNode node = node(graph, box.width(), box.height());
      nodes.add(node);
      for (Arc arc : box.any().inputs()) {
        boolean bothWays = box.any().outputs().contains(arc);
        ElkPort port = port(circles.get(arc.place()), bothWays ? entry.right() : entry.opposed());
        links.add(
            new ArcToRoute(ElkGraphUtil.createSimpleEdge(port, node), arc.weight(), bothWays));
      }
      for (Arc arc : box.any().outputs()) {
        if (!box.any().inputs().contains(arc)) {
          ElkEdge edge = ElkGraphUtil.createSimpleEdge(node, port(circles.get(arc.place()), entry));
          links.add(new ArcToRoute(edge, arc.weight(), false));
        }
      }
    }
    circles.forEach(
        (place, node) -> {
          if (net.finalMarking().tokens(place) > 0
              && node.getPorts().stream().allMatch(port -> port.getOutgoingEdges().isEmpty())) {
            node.setProperty(LayeredOptions.LAYERING_LAYER_CONSTRAINT, LayerConstraint.LAST);
          }
        });
    if (!arrange(graph)) {
      return Optional.empty();
    }

    // A narrow window opens on the left edge, so the start belongs on that side.
    boolean mirrored = circles.values().iterator().next().getX() > graph.getWidth() / 2;
    Sheet sheet = new Sheet(graph.getWidth(), downwards && mirrored);
    Map<Place, Point> centres = new LinkedHashMap<>();
    circles.forEach(
        (place, node) -> centres.put(place, sheet.at(node.getX() + RADIUS, node.getY() + RADIUS)));
    List<Placed> placed = new ArrayList<>();
    for (int i = 0; i < boxes.size(); i++) {
      placed.add(new Placed(boxes.get(i), sheet.corner(nodes.get(i))));
    }
    List<Route> routes = links.stream().map(sheet::route).toList();
    return Optional.of(
        new NetLayout((int) graph.getWidth(), (int) graph.getHeight(), centres, placed, routes));
  }

  /** Whether the graph could be laid out. */
  static boolean arrange(ElkNode graph) {
    try {
      new LayeredLayoutProvider().layout(graph, new NullElkProgressMonitor());
      return true;
    } catch (StackOverflowError tangle) {
      // ELK recurses along arcs. A drawing is not worth a failed job.
      return false;
    }
  }

  static ElkNode graph(boolean downwards, int arcs) {
    ElkNode graph = ElkGraphUtil.createGraph();
    graph.setProperty(LayeredOptions.DIRECTION, downwards ? Direction.DOWN : Direction.RIGHT);
    graph.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.DEPTH_FIRST);
    graph.setProperty(LayeredOptions.THOROUGHNESS, arcs <= MAX_ARCS_STRAIGHT ? 7 : 2);
    graph.setProperty(
        LayeredOptions.NODE_PLACEMENT_STRATEGY,
        arcs <= MAX_ARCS_STRAIGHT
            ? NodePlacementStrategy.NETWORK_SIMPLEX
            : arcs <= MAX_ARCS_COMPACT
                ? NodePlacementStrategy.LINEAR_SEGMENTS
                : NodePlacementStrategy.BRANDES_KOEPF);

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

  static ElkNode node(ElkNode graph, int width, int height) {
    ElkNode node = ElkGraphUtil.createNode(graph);
    node.setDimensions(width, height);
    return node;
  }

  /** Arcs of one kind share a point on a place, which has no room for an arrowhead each. */
  static ElkPort port(@Nullable ElkNode place, PortSide side) {
    for (ElkPort port : requireNonNull(place).getPorts()) {
      if (port.getProperty(LayeredOptions.PORT_SIDE) == side) {
        return port;
      }
    }
    place.setProperty(LayeredOptions.PORT_CONSTRAINTS, PortConstraints.FIXED_SIDE);
    ElkPort port = ElkGraphUtil.createPort(place);
    port.setProperty(LayeredOptions.PORT_SIDE, side);
    return port;
  }
}
