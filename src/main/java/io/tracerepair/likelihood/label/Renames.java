package io.tracerepair.likelihood.label;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import com.google.common.collect.Maps;
import io.tracerepair.likelihood.label.Lexicon.Entry;
import io.tracerepair.likelihood.label.Lexicon.Scope;
import io.tracerepair.likelihood.label.Steps.Link;
import io.tracerepair.repair.Fault;
import io.tracerepair.repair.Fix;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which labels of a log are other names of a step, and what that step is called. Immutable. */
public final class Renames implements Serializable {
  /** A name that has under one part in so many of a step's commonest's rows is not its name. */
  private static final int RARE = 10;

  /** So many rare labels that differ only in a number are believed to hold ids. */
  private static final int IDS = 10;

  private static final double IDS_PROBABILITY = 0.99;

  /** It is made only if it is likelier than the job's threshold. */
  public record Rename(String name, double probability, Fault fault) implements Serializable {}

  private final Map<Integer, Rename> renames = new HashMap<>();
  private final Lexicon lexicon;
  private final Map<String, Rename> known;

  /**
   * Labels are joined where that is more probable than the threshold.
   *
   * @param known by label, what was found before, perhaps in more rows than there are now
   */
  public Renames(Lexicon lexicon, LabelCounts counts, double threshold, Map<String, Rename> known) {
    this.lexicon = lexicon;
    this.known = known;
    Steps steps = new Steps(lexicon, counts, threshold);
    Map<Integer, List<Integer>> members =
        IntStream.range(0, steps.entries.size()).boxed().collect(groupingBy(steps::head));
    Map<Integer, String> names = new HashMap<>();
    members.forEach((head, all) -> names.put(head, name(steps, all)));
    members.forEach(
        (head, all) -> {
          String name = requireNonNull(names.get(head));
          Link open = steps.open.get(head);
          List<Integer> numbered =
              all.stream().filter(m -> isNumbered(steps.entries.get(m), name)).toList();
          for (int member : all) {
            Entry entry = steps.entries.get(member);
            Link link = steps.joined.get(member == head ? namesake(steps, all, name) : member);
            if (entry.scope() == Scope.OWN && entry.label().text().equals(name)) {
              if (open != null) {
                String other = requireNonNull(names.get(steps.head(open.to())));
                put(member, entry, other, open.probability(), unsettled(entry, other, open));
              }
            } else if (link != null && numbered.size() >= Steps.MANY && numbered.contains(member)) {
              renames.put(
                  member, new Rename(name, link.probability(), family(name, numbered.size())));
            } else if (link != null) {
              put(member, entry, name, link.probability(), sentence(entry, name, link));
            } else if (holdsIds(steps, member)) {
              put(
                  member,
                  entry,
                  name,
                  IDS_PROBABILITY,
                  subject(entry) + " is one step: hardly any two rows have the same.");
            }
          }
        });
    // A step keeps the name that it was given, however common another has become.
    known.values().stream()
        .map(Rename::name)
        .filter(lexicon::has)
        .forEach(name -> renames.remove(lexicon.number(name)));
    renames.replaceAll(
        (number, rename) -> {
          Rename further = known.get(rename.name);
          return further == null
              ? rename
              : new Rename(further.name, rename.probability, rename.fault);
        });
  }

  /** By label, the known ones and then those above a threshold, but for the labels of a lexicon. */
  public Map<String, Rename> beyond(Lexicon earlier, double threshold) {
    Map<String, Rename> found = new TreeMap<>(Maps.filterKeys(known, label -> !earlier.has(label)));
    new TreeMap<>(renames)
        .forEach(
            (number, rename) -> {
              Entry entry = lexicon.entries().get(number);
              if (found.size() < Lexicon.KEYS
                  && rename.probability > threshold
                  && entry.scope() == Scope.OWN
                  && !earlier.has(entry.label().text())) {
                found.putIfAbsent(entry.label().text(), rename);
              }
            });
    return found;
  }

  /** Null if nothing speaks against the label. */
  public @Nullable Rename of(String label) {
    Rename earlier = known.get(label);
    return earlier != null ? earlier : renames.get(lexicon.number(label));
  }

  private void put(int member, Entry entry, String name, double probability, String sentence) {
    String id =
        entry.label().text()
            + switch (entry.scope()) {
              case OWN -> "";
              case NUMBERED -> " #";
              case SLIPS -> " ~";
            };
    renames.put(member, new Rename(name, probability, new Fault(Fix.LABELS, id, name, sentence)));
  }

  private static boolean isNumbered(Entry entry, String name) {
    return (entry.label().hasNumbers() || entry.scope() == Scope.NUMBERED)
        && entry.label().stem().equals(LabelText.of(name).letters());
  }

  private static Fault family(String name, int labels) {
    String sentence =
        "At least %d labels are %s with a number, an id or a date. They behave alike, so they are one step."
            .formatted(labels, quoted(name));
    return new Fault(Fix.LABELS, name + " #", name, sentence);
  }

  /** The model's; else the commonest without a number or added words; else what all share. */
  private static String name(Steps steps, List<Integer> members) {
    int most = members.stream().mapToInt(steps::rows).max().orElseThrow();
    List<Entry> usual =
        members.stream()
            .filter(m -> steps.entries.get(m).known() || (long) RARE * steps.rows(m) >= most)
            .sorted(Comparator.comparingInt(m -> -steps.rows(m)))
            .map(steps.entries::get)
            .toList();
    Entry best =
        usual.stream()
            .min(
                Comparator.comparing((Entry entry) -> !entry.known())
                    .thenComparing(entry -> entry.label().hasNumbers())
                    .thenComparing(entry -> usual.stream().anyMatch(other -> adds(entry, other))))
            .orElseThrow();
    LabelText label = best.label();
    boolean numbered =
        !best.known()
            && !label.stem().isEmpty()
            && usual.stream()
                .map(Entry::label)
                .anyMatch(
                    o -> o.stem().equals(label.stem()) && !o.letters().equals(label.letters()));
    return numbered ? LabelText.withoutNumbers(label.text()) : label.text();
  }

  private static boolean adds(Entry longer, Entry shorter) {
    List<String> words = longer.label().words();
    List<String> fewer = shorter.label().words();
    return words.size() > fewer.size() && words.containsAll(fewer);
  }

  /** A head has no link of its own: that of the member whose name it gets, or else of any. */
  private static int namesake(Steps steps, List<Integer> members, String name) {
    return members.stream()
        .filter(steps.joined::containsKey)
        .min(Comparator.comparing(m -> !steps.entries.get(m).label().text().equals(name)))
        .orElse(Lexicon.NONE);
  }

  /** Unless common labels show that such numbers tell steps apart. */
  private static boolean holdsIds(Steps steps, int pool) {
    Entry entry = steps.entries.get(pool);
    return entry.scope() == Scope.NUMBERED
        && steps.rows(pool) >= IDS
        && !steps.followsItself(pool)
        && steps.entries.stream()
            .filter(other -> other.scope() == Scope.OWN)
            .flatMap(other -> Lexicon.cleaned(other.label().text()))
            .noneMatch(entry.label().text()::equals);
  }

  private static String subject(Entry entry) {
    return switch (entry.scope()) {
      case OWN -> quoted(entry.label().text());
      case NUMBERED -> quoted(entry.label().text()) + " with any id or date";
      case SLIPS -> "Each rare variant of " + quoted(entry.label().text());
    };
  }

  private static String sentence(Entry entry, String name, Link link) {
    Long takeover = link.resemblance().takeover();
    String clause = entry.scope() != Scope.OWN ? "is %s" : link.likeness().clause;
    boolean itself = entry.label().text().equals(name);
    return subject(entry)
        + " "
        + (itself ? "is that step" : clause.formatted(quoted(name)))
        + (takeover == null ? "" : "; one replaced the other around " + Fault.day(takeover))
        + (link.resemblance().alike().isEmpty() ? "." : ". They are alike in " + alike(link) + ".");
  }

  private static String unsettled(Entry entry, String name, Link link) {
    return "%s and %s are alike in %s. The log cannot tell whether they are one step or a choice."
        .formatted(subject(entry), quoted(name), alike(link));
  }

  private static String alike(Link link) {
    return String.join(", ", link.resemblance().alike()).replaceFirst(", ([^,]*)$", " and $1");
  }

  private static String quoted(String label) {
    return "'" + label + "'";
  }
}
