package io.tracerepair.search;

import com.carrotsearch.hppc.IntArrayDeque;
import io.tracerepair.repair.Step;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The explored states of a trace net and the steps between them. Its runs start at state 0. */
final class RunGraph {
  static final int UNREACHABLE = Integer.MAX_VALUE / 2;

  record Edge(int from, Step step, int to) {}

  private final List<Node> nodes;
  private final List<Edge> edges;
  private final BitSet goals = new BitSet();
  private final boolean complete;
  private final boolean pruned;
  private final Adjacency incoming;
  private final Adjacency outgoing;
  private final int[] insertionsLeft;

  /** For each state its edges, as linked lists of edge numbers that end in -1. */
  private static final class Adjacency {
    final int[] first;
    final int[] next;

    Adjacency(int states, List<Edge> edges, boolean byTarget) {
      first = new int[states];
      next = new int[edges.size()];
      Arrays.fill(first, -1);
      for (int e = edges.size() - 1; e >= 0; e--) {
        int state = byTarget ? edges.get(e).to : edges.get(e).from;
        next[e] = first[state];
        first[state] = e;
      }
    }
  }

  RunGraph(List<Node> nodes, List<Edge> edges, List<Node> goals, boolean complete, boolean pruned) {
    this.nodes = nodes;
    this.edges = edges;
    this.complete = complete;
    this.pruned = pruned;
    goals.forEach(goal -> this.goals.set(goal.id));
    incoming = new Adjacency(nodes.size(), edges, true);
    outgoing = new Adjacency(nodes.size(), edges, false);
    insertionsLeft = fewestToGoal(null);
  }

  /** Whether the exploration ended within its budget. If not, some runs are missing. */
  boolean isComplete() {
    return complete;
  }

  /** Whether stubborn sets left out any order of steps. */
  boolean isPruned() {
    return pruned;
  }

  int size() {
    return nodes.size();
  }

  boolean isGoal(int state) {
    return goals.get(state);
  }

  /** The number of the state's first outgoing edge, or -1. */
  int firstEdge(int state) {
    return outgoing.first[state];
  }

  /** The number of the next edge from the same state, or -1. */
  int nextEdge(int edge) {
    return outgoing.next[edge];
  }

  Edge edge(int number) {
    return edges.get(number);
  }

  /** The fewest insertions that finish a run from the state. */
  int insertionsLeft(int state) {
    return state < nodes.size() ? insertionsLeft[state] : UNREACHABLE;
  }

  /** The fewest insertions of an activity in any run. */
  int fewestInsertions(String activity) {
    return nodes.isEmpty() ? UNREACHABLE : fewestToGoal(activity)[0];
  }

  /** The transitions that fire unobserved in some run with at most this many insertions. */
  BitSet unobservedWithin(int insertions) {
    BitSet used = new BitSet();
    for (Edge edge : edges) {
      long least =
          (long) nodes.get(edge.from).inserted + cost(edge, null) + insertionsLeft[edge.to];
      if (edge.step.event() < 0 && least <= insertions) {
        used.set(edge.step.fired().index());
      }
    }
    return used;
  }

  /** A breadth-first search backwards, in which only insertions (of one activity) cost anything. */
  private int[] fewestToGoal(@Nullable String activity) {
    int[] fewest = new int[nodes.size()];
    Arrays.fill(fewest, UNREACHABLE);
    IntArrayDeque queue = new IntArrayDeque();
    for (int goal = goals.nextSetBit(0); goal >= 0; goal = goals.nextSetBit(goal + 1)) {
      fewest[goal] = 0;
      queue.addLast(goal);
    }
    while (!queue.isEmpty()) {
      int state = queue.removeFirst();
      for (int e = incoming.first[state]; e >= 0; e = incoming.next[e]) {
        Edge edge = edges.get(e);
        int cost = cost(edge, activity);
        if (fewest[state] + cost < fewest[edge.from]) {
          fewest[edge.from] = fewest[state] + cost;
          if (cost == 0) {
            queue.addFirst(edge.from);
          } else {
            queue.addLast(edge.from);
          }
        }
      }
    }
    return fewest;
  }

  static int cost(Edge edge, @Nullable String activity) {
    return (edge.step.kind() == Step.Kind.INSERTED
            && (activity == null || activity.equals(edge.step.fired().label())))
        ? 1
        : 0;
  }
}
