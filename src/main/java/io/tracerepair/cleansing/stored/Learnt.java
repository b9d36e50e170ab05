package io.tracerepair.cleansing.stored;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import io.tracerepair.cleansing.Blanks;
import io.tracerepair.cleansing.PastFaults;
import io.tracerepair.cleansing.Survey;
import io.tracerepair.likelihood.Likelihood;
import io.tracerepair.likelihood.blank.Filler;
import io.tracerepair.likelihood.deviation.Norms;
import io.tracerepair.likelihood.drift.Profile;
import io.tracerepair.likelihood.fault.Absences;
import io.tracerepair.likelihood.fault.Lost;
import io.tracerepair.likelihood.label.Lexicon;
import io.tracerepair.likelihood.process.Alphabet;
import io.tracerepair.likelihood.process.Chain;
import io.tracerepair.likelihood.process.Durations;
import io.tracerepair.likelihood.process.Evidence;
import io.tracerepair.likelihood.process.NetAutomaton;
import io.tracerepair.likelihood.process.NetRelations;
import io.tracerepair.likelihood.process.Sign;
import io.tracerepair.likelihood.time.Retimer;
import io.tracerepair.log.LogLayout;
import io.tracerepair.net.Arc;
import io.tracerepair.net.DawNet;
import io.tracerepair.net.Transition;
import io.tracerepair.repair.Rules;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All that later jobs need of a log: counts and what was fitted to them, but no event and no case's
 * id. The names of the fields that this reaches are the format of the {@link LearntFile}.
 *
 * @param model a digest of the net that it was learnt with; null if there was none
 * @param survey its repeats are those outside the double loads
 * @param retimer null unless times were mended
 * @param norms null unless deviations were
 */
public record Learnt(
    @Nullable String model,
    Lexicon lexicon,
    Survey survey,
    Fitted process,
    Absences.Baseline absences,
    Profile profile,
    PastFaults faults,
    @Nullable Retimer retimer,
    Fills fills,
    @Nullable Norms norms)
    implements Serializable {
  /** A {@link Likelihood} without what follows from the net and the options. */
  public record Fitted(
      Alphabet alphabet,
      Durations durations,
      Chain chain,
      List<Evidence> evidence,
      List<Double> steady)
      implements Serializable {
    public Fitted(Likelihood learnt) {
      this(
          learnt.alphabet(),
          learnt.durations(),
          learnt.chain(),
          learnt.evidence(),
          learnt.lost().steady());
    }

    /** For later rows, which go on to a time, and have some attributes. */
    public Likelihood on(DawNet net, Rules rules, long end, Predicate<String> attributes) {
      List<Evidence> usable = new ArrayList<>();
      for (Evidence one : evidence) {
        if (one.sign() instanceof Sign.Wait wait) {
          usable.add(
              new Evidence(
                  new Sign.Wait(wait.logStart(), Math.max(end, wait.logEnd())), one.table()));
        } else if (!(one.sign() instanceof Sign.Handover handover)
            || attributes.test(handover.attribute())) {
          usable.add(one);
        }
      }
      NetRelations relations = new NetRelations(new NetAutomaton(net, alphabet), alphabet);
      return new Likelihood(
          net,
          rules.checkCarried(),
          alphabet,
          durations,
          relations,
          chain,
          usable,
          new Lost(steady, List.of()),
          Likelihood.NEVER);
    }

    public List<String> activities() {
      return alphabet.names();
    }
  }

  /**
   * What fills blank cells.
   *
   * @param columns those that the fillers are for, and then those that are their clues
   */
  public record Fills(List<String> columns, List<Filler> fillers) implements Serializable {
    public static final Fills NONE = new Fills(List.of(), List.of());

    public Fills(Blanks blanks, LogLayout layout) {
      this(
          blanks.read().stream().map(column -> layout.column(column).name()).toList(),
          blanks.fillers());
    }

    /** Null unless they are for just these blanks. */
    public @Nullable Blanks of(Blanks wanted, LogLayout layout) {
      if (wanted.columns().isEmpty()) {
        return wanted;
      }
      boolean fit =
          fillers.size() == wanted.columns().size()
              && columns.equals(new Fills(wanted, layout).columns);
      return fit ? new Blanks(wanted.columns(), wanted.read(), fillers, wanted.threshold()) : null;
    }
  }

  /** Of what the process's numbers and contexts depend on, which a net's layout and name do not. */
  public static @Nullable String digest(DawNet net) {
    if (net.isNone()) {
      return null;
    }
    StringBuilder text = new StringBuilder().append(net.labels());
    net.places()
        .forEach(
            place ->
                text.append(
                    List.of(net.initialMarking().tokens(place), net.finalMarking().tokens(place))));
    Function<List<Arc>, List<?>> ends =
        arcs -> arcs.stream().map(arc -> List.of(arc.place().index(), arc.weight())).toList();
    for (Transition one : net.transitions()) {
      text.append(
          List.of(
              one.label(),
              one.observability(),
              ends.apply(one.inputs()),
              ends.apply(one.outputs())));
    }
    return Hashing.sha256().hashString(text, UTF_8).toString();
  }
}
