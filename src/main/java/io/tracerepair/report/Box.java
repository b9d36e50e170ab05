package io.tracerepair.report;

import io.tracerepair.data.Guard;
import io.tracerepair.net.DawNet;
import io.tracerepair.net.Transition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the layout places for one transition, or for many that have the same arcs. Mined models have
 * choices between hundreds of activities, which read better as a table than as a fan of arcs, and
 * cost the layout one node.
 *
 * @param heading empty for a single transition
 */
record Box(int width, int height, String heading, List<Tile> tiles) {
  static final int LABEL_SIZE = 13;
  static final int GUARD_SIZE = 11;
  static final int LINE = 15;

  private static final int LEAST_IN_TABLE = 5;
  private static final int CELL_WIDTH = 216;
  private static final int CELL_HEIGHT = 22;
  private static final int BADGE_ROOM = 46;
  private static final int HEADING = 28;
  private static final int GAP = 4;

  /** A transition, relative to the corner of its box. */
  record Tile(
      Transition transition,
      int x,
      int y,
      int width,
      int height,
      List<String> label,
      List<String> guard) {}

  /** The boxes of a net, in the order of the model. */
  static List<Box> of(DawNet net) {
    Map<List<Object>, List<Transition>> alike = new LinkedHashMap<>();
    for (Transition t : net.transitions()) {
      List<Object> key = List.of(Set.copyOf(t.inputs()), Set.copyOf(t.outputs()), t.isSilent());
      alike.computeIfAbsent(key, unseen -> new ArrayList<>()).add(t);
    }
    List<Box> boxes = new ArrayList<>();
    for (List<Transition> choice : alike.values()) {
      if (choice.size() >= LEAST_IN_TABLE && !choice.get(0).isSilent()) {
        boxes.add(table(choice));
      } else {
        choice.forEach(transition -> boxes.add(single(transition)));
      }
    }
    return boxes;
  }

  /** A transition with the arcs that all in the box have. */
  Transition any() {
    return tiles.get(0).transition();
  }

  private static Box single(Transition transition) {
    Tile tile =
        transition.isSilent()
            ? new Tile(transition, 0, 0, 16, 24, List.of(), List.of())
            : labelled(transition);
    return new Box(tile.width(), tile.height(), "", List.of(tile));
  }

  private static Tile labelled(Transition transition) {
    double longestWord =
        Stream.of(transition.label().split("[\\s_]"))
            .mapToDouble(word -> Lettering.width(word + "_", LABEL_SIZE))
            .max()
            .orElse(0);
    int room = transition.label().length() > 32 || longestWord > 100 ? 150 : 100;
    List<String> label = Lettering.wrap(Visible.of(transition.label()), LABEL_SIZE, room, 3);
    List<String> guard =
        transition.guard().equals(Guard.TRUE)
            ? List.of()
            : Lettering.wrap(transition.guard().toString(), GUARD_SIZE, room + 10, 2);
    double widest = 24;
    for (String line : label) {
      widest = Math.max(widest, Lettering.width(line, LABEL_SIZE));
    }
    for (String line : guard) {
      widest = Math.max(widest, Lettering.width(line, GUARD_SIZE));
    }
    int height = 18 + LINE * Math.max(1, label.size() + guard.size());
    return new Tile(transition, 0, 0, (int) widest + 14, height, label, guard);
  }

  private static Box table(List<Transition> choice) {
    List<Transition> sorted =
        choice.stream()
            .sorted(Comparator.comparing(Transition::label, String.CASE_INSENSITIVE_ORDER))
            .toList();
    int columns = (int) Math.ceil(Math.sqrt(sorted.size() / 14.0));
    int rows = (sorted.size() + columns - 1) / columns;
    List<Tile> tiles = new ArrayList<>();
    for (Transition transition : sorted) {
      int x = 2 * GAP + tiles.size() / rows * (CELL_WIDTH + GAP);
      int y = HEADING + tiles.size() % rows * (CELL_HEIGHT + GAP);
      List<String> label =
          Lettering.wrap(Visible.of(transition.label()), GUARD_SIZE, CELL_WIDTH - BADGE_ROOM, 1);
      tiles.add(new Tile(transition, x, y, CELL_WIDTH, CELL_HEIGHT, label, List.of()));
    }
    return new Box(
        3 * GAP + columns * (CELL_WIDTH + GAP),
        HEADING + GAP + rows * (CELL_HEIGHT + GAP),
        "one of these " + sorted.size(),
        tiles);
  }
}
