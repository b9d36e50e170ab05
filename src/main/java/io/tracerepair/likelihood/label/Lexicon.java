package io.tracerepair.likelihood.label;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A bounded number of entries that stand for all labels of a log. A common label is its own entry.
 * Rare ones are pooled by what their spelling proposes, so millions of them cost no more than one.
 */
public final class Lexicon implements Serializable {
  /** How many of the commonest {@link #keys} it takes. */
  public static final int KEYS = 1000;

  /** The entry of a label that is rare and like no other. */
  static final int NONE = -1;

  /** With fewer rows, a label's number is taken for an id. */
  private static final int COMMON = 5;

  private static final String LABEL = "L";
  private static final String POOL = "P";

  /** Which labels an entry stands for. */
  enum Scope {
    /** Its text. */
    OWN,
    /** Rare ones that are its text with a number. */
    NUMBERED,
    /** Rare ones that are its text with a slip. */
    SLIPS
  }

  /** It is {@code known} if the model has it. */
  record Entry(LabelText label, Scope scope, boolean known) implements Serializable {}

  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, Integer> own = new HashMap<>();
  private final Map<String, Integer> numbered = new HashMap<>();

  /** The entries of slips, by the length of their letters and commonest first. */
  private final Map<Integer, List<Integer>> slips = new HashMap<>();

  /** What to count the rows of a label under. */
  public static List<String> keys(String label) {
    return label.isEmpty()
        ? List.of()
        : Stream.concat(Stream.of(LABEL + label), cleaned(label).map(text -> POOL + text)).toList();
  }

  /** The label without its ids, and without any number, where it has such. */
  static Stream<String> cleaned(String label) {
    return Stream.of(LabelText.withoutIds(label), LabelText.withoutNumbers(label))
        .filter(text -> !text.isEmpty() && !text.equals(label))
        .distinct();
  }

  /**
   * Of a log.
   *
   * @param commonest its commonest keys with their rows, commonest first
   * @param known the model's labels, as the log would spell them
   */
  public Lexicon(List<Map.Entry<String, Long>> commonest, Collection<String> known) {
    known.forEach(label -> addOwn(label, true));
    addAll(commonest);
  }

  /** Of a later log: it has the entries of an earlier one's under their numbers, and its own. */
  public Lexicon(List<Map.Entry<String, Long>> commonest, Lexicon earlier) {
    entries.addAll(earlier.entries);
    own.putAll(earlier.own);
    numbered.putAll(earlier.numbered);
    slips.putAll(earlier.slips);
    addAll(commonest);
  }

  /** Whether a label is an entry of its own. */
  public boolean has(String label) {
    return own.containsKey(label);
  }

  private void addAll(List<Map.Entry<String, Long>> commonest) {
    for (Map.Entry<String, Long> key : commonest) {
      String text = key.getKey().substring(1);
      if (key.getKey().startsWith(LABEL)
          && (key.getValue() >= COMMON || LabelText.withoutIds(text).equals(text))) {
        addOwn(text, false);
      }
    }
    for (Map.Entry<String, Long> key : commonest) {
      String text = key.getKey().substring(1);
      if (key.getKey().startsWith(POOL) && (key.getValue() >= COMMON || own.containsKey(text))) {
        numbered.computeIfAbsent(text, pool -> add(LabelText.of(pool), Scope.NUMBERED, false));
      }
    }
    if (commonest.size() >= KEYS && slips.isEmpty()) {
      for (Entry entry : entries.stream().filter(one -> one.scope == Scope.OWN).toList()) {
        slips
            .computeIfAbsent(entry.label.letters().length(), length -> new ArrayList<>())
            .add(add(entry.label, Scope.SLIPS, false));
      }
    }
  }

  private void addOwn(String label, boolean known) {
    own.computeIfAbsent(label, text -> add(LabelText.of(text), Scope.OWN, known));
  }

  private int add(LabelText label, Scope scope, boolean known) {
    entries.add(new Entry(label, scope, known));
    return entries.size() - 1;
  }

  List<Entry> entries() {
    return entries;
  }

  /** The number of a label's entry; negative if it has none. */
  public int number(String label) {
    Integer number = own.get(label);
    if (number != null || label.isEmpty()) {
      return number == null ? NONE : number;
    }
    int slip = LabelText.withoutIds(label).equals(label) ? slipOf(LabelText.of(label)) : NONE;
    return slip != NONE
        ? slip
        : cleaned(label).filter(numbered::containsKey).findFirst().map(numbered::get).orElse(NONE);
  }

  private int slipOf(LabelText label) {
    int length = label.letters().length();
    return Stream.of(length - 1, length, length + 1)
        .flatMap(near -> slips.getOrDefault(near, List.of()).stream())
        .filter(
            number -> {
              LabelText usual = entries.get(number).label;
              return usual.letters().equals(label.letters())
                  || Likeness.slips(label, usual, true) == 1;
            })
        .min(Comparator.naturalOrder())
        .orElse(NONE);
  }
}
