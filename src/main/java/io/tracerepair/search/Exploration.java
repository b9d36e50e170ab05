package io.tracerepair.search;

import io.tracerepair.constraints.Budget;
import io.tracerepair.constraints.Intervals;
import io.tracerepair.data.Variable;
import io.tracerepair.repair.Cost;
import io.tracerepair.repair.Edits;
import io.tracerepair.repair.Progress;
import io.tracerepair.repair.Step;
import io.tracerepair.repair.coded.Effect;
import io.tracerepair.search.StateSpace.Stage;
import io.tracerepair.search.StateSpace.Way;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One run of Dijkstra's algorithm over a {@link StateSpace}. Ties go to what was found first, and
 * transitions are tried in the order of the model. Insertions and doubts are tried only once the
 * search has reached their cost, so a trace that fits never pays for them. An {@link Outlook}
 * leaves out the states that cannot finish within the limits, which keeps the order of the others.
 */
public final class Exploration {
  private static final Cost LEAST_PRICE = new Cost(0, 1, 0, 0);

  /**
   * Work on a node. At first that is to expand it; later, to make the moves that were put off.
   *
   * @param doubt the way that was put off; null for the unobserved ones that have a price
   */
  private record Turn(SearchNode node, Cost cost, long order, boolean putOff, @Nullable Way doubt)
      implements Comparable<Turn> {
    @Override
    public int compareTo(Turn other) {
      int cheaper = cost.compareTo(other.cost);
      return cheaper != 0 ? cheaper : Long.compare(order, other.order);
    }
  }

  private final StateSpace space;
  private final Markings markings;
  private final Query query;
  private final Budget budget;
  private final NodeTable table;
  private final PriorityQueue<Turn> queue = new PriorityQueue<>();
  private final Query.@Nullable Watch watch;
  private final Query.@Nullable Cap cap;
  private @Nullable List<RunGraph.Edge> edges;
  private final Map<StubbornSets.Landmark, StubbornSets.Landmark> widened = new HashMap<>(4);
  private final int maxPrice;

  /**
   * The limits on edits that the cost does not keep. Each count that has one is part of the state.
   */
  private Edits tracked;

  private final Outlook outlook;
  private final BitSet tried = new BitSet();
  private boolean pruned;
  private long turns;

  public Exploration(StateSpace space, Query query, Budget budget) {
    this.space = space;
    this.markings = space.caches.markings();
    this.query = query;
    this.budget = budget;
    this.table = new NodeTable(budget);
    this.watch = query.demand() instanceof Query.Watch event ? event : null;
    this.cap = query.demand() instanceof Query.Cap row ? row : null;
    boolean plain = space.problem().rules().countsInsertions();
    maxPrice = plain ? Math.min(query.maxPrice(), query.most().inserted()) : query.maxPrice();
    tracked = plain ? query.most().withInserted(Edits.ANY) : query.most();
    outlook = new Outlook(space, query, maxPrice);
  }

  Outlook outlook() {
    return outlook;
  }

  /** A cheapest complete run, if there is any. */
  public Optional<List<Step>> cheapest() {
    if (maxPrice == Edits.ANY && space.problem().rules().ignoresLast()) {
      // Of two ways to a state, the one that sets fewer events aside is then always the better.
      tracked = tracked.withIgnored(Edits.ANY);
    }
    begin(markings.initial(), space.start(), space.stage(Progress.START));
    return Optional.ofNullable(nextGoal()).map(SearchNode::path);
  }

  /**
   * The steps that complete a run after given ones, of which one writes a variable within a set.
   */
  public Optional<List<Step>> completion(
      List<Step> past, int writer, Variable variable, Intervals within) {
    budget.spend(past.size());
    Markings.Mark mark = markings.initial();
    Collection<Stores.Store> stores = space.start();
    Stage stage = space.stage(Progress.START);
    for (int i = 0; i < past.size(); i++) {
      Way way = stage.way(space.problem().move(stage.progress, past.get(i)));
      stage = stage.after(way);
      if (way.effect != null) {
        Effect effect = i == writer ? way.effect.writing(variable, within) : way.effect;
        if (effect == null) {
          return Optional.empty();
        }
        mark = markings.after(mark, slot(mark, way));
        Set<Stores.Store> next = new LinkedHashSet<>();
        for (Stores.Store store : stores) {
          next.addAll(space.caches.stores().after(store, effect, stage.live(mark), budget));
        }
        stores = next;
      }
    }
    begin(mark, stores, stage);
    return Optional.ofNullable(nextGoal()).map(SearchNode::path);
  }

  /** The most events that any run so far has taken in order. */
  int furthest() {
    int furthest = 0;
    for (SearchNode node : table.nodes()) {
      furthest = Math.max(furthest, node.stage.progress.next());
    }
    return furthest;
  }

  /** The transitions that it has put to the data so far. */
  BitSet tried() {
    return tried;
  }

  /** Every state and step of the query, or as many as the budget pays for. */
  public RunGraph graph() {
    List<RunGraph.Edge> recorded = new ArrayList<>();
    edges = recorded;
    List<SearchNode> goals = new ArrayList<>();
    boolean complete = true;
    try {
      begin(markings.initial(), space.start(), space.stage(Progress.START));
      for (SearchNode goal = nextGoal(); goal != null; goal = nextGoal()) {
        goals.add(goal);
      }
    } catch (Budget.Exhausted partial) {
      complete = false;
    }
    return new RunGraph(table.nodes(), recorded, goals, complete, pruned);
  }

  private void begin(Markings.Mark mark, Collection<Stores.Store> stores, Stage stage) {
    if (outlook.admits(mark, stage.progress, Cost.ZERO, Edits.NONE)) {
      stores.forEach(
          store -> reach(table.of(mark, store, stage, Edits.NONE, 0), null, null, Cost.ZERO));
    }
  }

  private @Nullable SearchNode nextGoal() {
    for (Turn turn = queue.poll(); turn != null; turn = queue.poll()) {
      SearchNode node = turn.node;
      if (turn.doubt != null) {
        advance(node, turn.doubt);
      } else if (turn.putOff) {
        fireUnobserved(node, true);
      } else if (!node.closed) {
        node.closed = true;
        boolean goal = isFinished(node) && (watch == null || node.watched == watch.occurrence());
        if (!goal || (edges != null && !node.stage.isPending)) {
          expand(node);
        }
        if (goal) {
          return node;
        }
      }
    }
    return null;
  }

  private static boolean isFinished(SearchNode node) {
    return node.mark.isFinal && node.stage.isEnd;
  }

  /** Where the way's transition is among the enabled ones; negative if it is not. */
  private static int slot(Markings.Mark mark, Way way) {
    return Arrays.binarySearch(mark.enabled, way.move.step().fired().index());
  }

  private void expand(SearchNode node) {
    for (Way way : node.stage.advancing) {
      advance(node, way);
    }
    if (fireUnobserved(node, false) && node.cost.price() < maxPrice) {
      queue.add(new Turn(node, node.cost.plus(LEAST_PRICE), turns++, true, null));
    }
  }

  private void advance(SearchNode node, Way way) {
    int slot = way.effect == null ? 0 : slot(node.mark, way);
    if (slot >= 0 && take(node, slot, way)) {
      for (Way dearer : node.stage.dearer(way)) {
        budget.spend(1);
        queue.add(new Turn(node, node.cost.plus(dearer.move.cost()), turns++, true, dearer));
      }
    }
  }

  /** Fires the unobserved moves with a price, or those without; tells whether it left any out. */
  private boolean fireUnobserved(SearchNode node, boolean priced) {
    boolean pending = node.stage.isPending;
    // A finished run has no landmark: whatever fires must be undone again.
    int[] slots =
        isFinished(node) ? null : space.caches.stubborn().slots(node.mark, landmark(node.stage));
    int count = slots == null ? node.mark.enabled.length : slots.length;
    pruned |= !pending && query.ordered() == null && count < node.mark.enabled.length;
    BitSet only = pending ? null : query.ordered();
    boolean leftOut = false;
    for (int i = 0; i < count; i++) {
      int slot = slots == null ? i : slots[i];
      int transition = node.mark.enabled[slot];
      Way way = (only == null || only.get(transition)) ? node.stage.unobserved(transition) : null;
      if (way != null && priced == (way.move.cost().price() > 0)) {
        take(node, slot, way);
      } else {
        leftOut |= way != null;
      }
    }
    return leftOut;
  }

  private StubbornSets.Landmark landmark(Stage stage) {
    BitSet allowed = query.ordered();
    if (allowed == null || stage.isPending) {
      return stage.landmark;
    }
    return widened.computeIfAbsent(
        stage.landmark, own -> space.caches.stubborn().keepingRows(own, allowed));
  }

  /** Makes a move, if the data allow it; false if it passes a limit. */
  private boolean take(SearchNode from, int slot, Way way) {
    Step step = way.move.step();
    Cost cost = from.cost.plus(way.move.cost());
    Edits edits = from.edits.plus(way.edits.limitedBy(tracked));
    if (cost.price() > maxPrice
        || cost.ignored() > query.most().ignored()
        || !edits.within(tracked)) {
      return false;
    }
    Effect effect = way.effect;
    Markings.Mark mark = effect == null ? from.mark : markings.after(from.mark, slot);
    Stage stage = from.stage.after(way);
    if (!outlook.admits(mark, stage.progress, cost, edits)) {
      return false;
    }
    int watched = from.watched;
    if (cap != null && cap.row().equals(way.move.row()) && ++watched > cap.most()) {
      return true;
    }
    if (watch != null && watched < watch.occurrence() && counts(step, watch.step())) {
      watched++;
      if (watched == watch.occurrence()) {
        effect = effect == null ? null : effect.writing(watch.variable(), watch.within());
        if (effect == null) {
          return true;
        }
      }
    }
    if (effect != null && !effect.isIdle()) {
      tried.set(effect.transition().index());
    }
    List<Stores.Store> stores =
        space.caches.stores().after(from.store, effect, stage.live(mark), budget);
    for (int i = 0; i < stores.size(); i++) {
      SearchNode to = table.of(mark, stores.get(i), stage, edits, watched);
      if (edges != null) {
        // Edges take memory too: four of them count as a state.
        budget.spend(edges.size() % 4 == 0 ? 1 : 0);
        edges.add(new RunGraph.Edge(from.id, way.move, to.id));
      }
      reach(to, from, step, cost);
    }
    return true;
  }

  /** Whether a step takes the watched event or, if that is inserted, inserts its activity. */
  private static boolean counts(Step step, Step watched) {
    return watched.event() >= 0
        ? step.event() == watched.event()
        : (step.kind() == watched.kind() && step.fired().label().equals(watched.fired().label()));
  }

  private void reach(SearchNode node, @Nullable SearchNode parent, @Nullable Step step, Cost cost) {
    if (!node.reached || cost.compareTo(node.cost) < 0) {
      node.reached = true;
      node.cost = cost;
      node.parent = parent;
      node.step = step;
      queue.add(new Turn(node, cost, turns++, false, null));
    }
  }
}
