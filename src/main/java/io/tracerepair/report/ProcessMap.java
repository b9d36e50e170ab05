package io.tracerepair.report;

import io.tracerepair.report.Dashboard.ActivityFigure;
import io.tracerepair.report.Dashboard.PairFigure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The repaired log's activities and the main ways between them, thinned until a person can read
 * them.
 *
 * @param activities the commonest first
 * @param views one of the main activities, and one of more if the log has more
 */
public record ProcessMap(List<ActivityFigure> activities, List<View> views) {
  static final int START = -1;
  static final int END = -2;

  private static final int LISTED = 500;
  private static final int MAIN = 14;
  private static final int MOST = 50;

  /** A way that no activity needs is shown if it has this share of the traffic at both ends. */
  private static final double NOTABLE = 0.15;

  /** Every activity in it lies on a way from the start to the end. */
  public record View(List<Flow> flows) {}

  /**
   * A way between two activities, which are given by their index.
   *
   * @param direct how often one came right after the other
   * @param times that, and an estimate of how often only activities that the view lacks lay between
   */
  public record Flow(int from, int to, long direct, long times) {}

  static ProcessMap of(List<ActivityFigure> all, List<PairFigure> follows) {
    List<ActivityFigure> activities =
        all.stream()
            .filter(activity -> activity.after() > 0)
            .sorted(Comparator.comparingLong(activity -> -activity.after()))
            .limit(LISTED)
            .toList();
    int size = activities.size();
    Map<String, Integer> index = new HashMap<>();
    // The start is the last row, and the end the last column: they take what the pairs leave over.
    double[][] direct = new double[size + 1][size + 1];
    for (int i = 0; i < size; i++) {
      index.put(activities.get(i).activity(), i);
      direct[size][i] = (double) activities.get(i).after();
      direct[i][size] = direct[size][i];
    }
    for (PairFigure pair : follows) {
      Integer from = index.get(pair.from());
      Integer to = index.get(pair.to());
      double times = (double) pair.after();
      if (from != null && to != null) {
        direct[from][to] = times;
      }
      if (from != null) {
        direct[from][size] = Math.max(0, direct[from][size] - times);
      }
      if (to != null) {
        direct[size][to] = Math.max(0, direct[size][to] - times);
      }
    }
    List<Integer> sizes =
        size == 0
            ? List.of()
            : size <= MAIN + 4 ? List.of(size) : List.of(MAIN, Math.min(size, MOST));
    return new ProcessMap(
        activities, sizes.stream().map(n -> view(direct, chosen(activities, n))).toList());
  }

  /** Two thirds are the commonest, and the rest first those that the repair changed most. */
  private static Set<Integer> chosen(List<ActivityFigure> activities, int most) {
    Set<Integer> chosen = new TreeSet<>();
    IntStream.range(0, 2 * most / 3).forEach(chosen::add);
    IntStream.range(chosen.size(), activities.size())
        .boxed()
        .sorted(Comparator.comparingLong(i -> -notableChange(activities.get(i))))
        .limit(most - chosen.size())
        .forEach(chosen::add);
    return chosen;
  }

  private static long notableChange(ActivityFigure activity) {
    long change = Math.abs(activity.after() - activity.before());
    return 100 * change < activity.after() ? 0 : change;
  }

  private static View view(double[][] direct, Set<Integer> shown) {
    int edge = direct.length - 1;
    double[][] ways = Arrays.stream(direct).map(double[]::clone).toArray(double[][]::new);
    for (int hidden = edge - 1; hidden >= 0; hidden--) {
      if (!shown.contains(hidden)) {
        bypass(ways, hidden);
      }
    }
    List<Flow> flows = new ArrayList<>();
    double[] out = new double[edge + 1];
    double[] in = new double[edge + 1];
    for (int from = 0; from <= edge; from++) {
      for (int to = 0; to <= edge; to++) {
        if (from != to && ways[from][to] > 0) {
          out[from] += ways[from][to];
          in[to] += ways[from][to];
          flows.add(
              new Flow(
                  from == edge ? START : from,
                  to == edge ? END : to,
                  (long) direct[from][to],
                  (long) Math.ceil(ways[from][to])));
        }
      }
    }
    flows.sort(Comparator.comparingLong(flow -> -flow.times));
    Set<Flow> kept = new LinkedHashSet<>(spanning(flows, START));
    kept.addAll(spanning(flows, END));
    flows.stream()
        .filter(flow -> !kept.contains(flow))
        .filter(
            flow ->
                (double) flow.times
                    >= NOTABLE
                        * Math.max(
                            out[flow.from < 0 ? edge : flow.from],
                            in[flow.to < 0 ? edge : flow.to]))
        .limit(MAIN / 2)
        .toList()
        .forEach(kept::add);
    return new View(flows.stream().filter(kept::contains).toList());
  }

  /** Leads each way into an activity on to where cases go from there, and takes it out. */
  private static void bypass(double[][] ways, int hidden) {
    double[] onward = ways[hidden];
    onward[hidden] = 0;
    double all = Arrays.stream(onward).sum();
    ways[hidden] = new double[onward.length];
    for (double[] from : ways) {
      double share = all == 0 ? 0 : from[hidden] / all;
      from[hidden] = 0;
      for (int to = 0; share > 0 && to < from.length; to++) {
        from[to] += share * onward[to];
      }
    }
  }

  /** The busiest ways that reach every activity from the start, or the end from every activity. */
  private static List<Flow> spanning(List<Flow> busiestFirst, int root) {
    Set<Integer> reached = new TreeSet<>(Set.of(root));
    List<Flow> tree = new ArrayList<>();
    for (int i = 0; i < busiestFirst.size(); i++) {
      Flow flow = busiestFirst.get(i);
      if (reached.contains(root == START ? flow.from : flow.to)
          && reached.add(root == START ? flow.to : flow.from)) {
        tree.add(flow);
        i = -1;
      }
    }
    return tree;
  }
}
