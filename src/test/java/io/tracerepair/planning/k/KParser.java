package io.tracerepair.planning.k;

import io.tracerepair.planning.k.Condition.Literal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** A strict reader of DLV-K's syntax. It shares nothing with the printer but the tree. */
public final class KParser {
  private static final Pattern TOKEN = Pattern.compile("\\w+:?|==|!=|\\S");

  private final Deque<String> tokens = new ArrayDeque<>();
  private final Map<String, Integer> arities = new HashMap<>();

  private KParser(String text) {
    TOKEN.matcher(text.replaceAll("%.*", "")).results().forEach(token -> tokens.add(token.group()));
  }

  public static PlanningProblem parse(String plan, String background) {
    List<Atom> facts = new ArrayList<>();
    for (KParser parser = new KParser(background); !parser.tokens.isEmpty(); parser.expect(".")) {
      facts.add(parser.atom());
    }
    return new KParser(plan).problem(facts);
  }

  private PlanningProblem problem(List<Atom> background) {
    background.forEach(fact -> arities.put(fact.predicate(), fact.arguments().size()));
    expect("fluents:");
    List<PlanningProblem.Fluent> fluents = until("actions:", this::fluent);
    List<PlanningProblem.Action> actions =
        until(
            "always:",
            () ->
                new PlanningProblem.Action(declared().predicate(), accept("costs") ? number() : 0));
    List<Statement> always = until("initially:", this::statement);
    List<Atom> initially = until("goal:", () -> literal().atom());
    List<Literal> goal = separated(this::literal);
    expect("?");
    expect("(");
    int length = number();
    expect(")");
    require(tokens.isEmpty(), "the end");
    return new PlanningProblem(background, fluents, actions, always, initially, goal, length);
  }

  private PlanningProblem.Fluent fluent() {
    Atom fluent = declared();
    if (fluent.arguments().isEmpty()) {
      return new PlanningProblem.Fluent(fluent.predicate(), null);
    }
    expect("requires");
    Atom type = literal().atom();
    require(type.arguments().equals(fluent.arguments()), "a type for the argument");
    return new PlanningProblem.Fluent(fluent.predicate(), type.predicate());
  }

  private Atom declared() {
    Atom atom = atom();
    require(arities.put(atom.predicate(), atom.arguments().size()) == null, "a new name");
    return atom;
  }

  private Statement statement() {
    if (accept("noConcurrency")) {
      return new Statement.NoConcurrency();
    }
    if (accept("executable")) {
      return new Statement.Executability(literal().atom().predicate(), conditions("if"));
    }
    expect("caused");
    return new Statement.Causation(
        accept("false") ? null : literal(), conditions("if"), conditions("after"));
  }

  private List<Condition> conditions(String keyword) {
    return accept(keyword) ? separated(this::condition) : List.of();
  }

  private Condition condition() {
    String first = tokens.remove();
    if (Set.of("==", "!=").contains(tokens.element())) {
      return new Condition.Equality(first, tokens.remove().equals("=="), tokens.remove());
    }
    tokens.push(first);
    return literal();
  }

  private Literal literal() {
    boolean absent = accept("not");
    boolean opposite = accept("-");
    Atom atom = atom();
    require(
        arities.getOrDefault(atom.predicate(), -1) == atom.arguments().size(),
        "a declared predicate, not " + atom);
    return new Literal(atom, opposite, absent);
  }

  private Atom atom() {
    String predicate = tokens.remove();
    if (!accept("(")) {
      return Atom.of(predicate);
    }
    List<String> arguments = separated(tokens::remove);
    expect(")");
    return new Atom(predicate, arguments);
  }

  private int number() {
    return Integer.parseUnsignedInt(tokens.remove());
  }

  private <T> List<T> until(String section, Supplier<T> sentence) {
    List<T> sentences = new ArrayList<>();
    while (!accept(section)) {
      sentences.add(sentence.get());
      expect(".");
    }
    return sentences;
  }

  private <T> List<T> separated(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (accept(","));
    return items;
  }

  private boolean accept(String token) {
    return token.equals(tokens.peek()) && tokens.remove(token);
  }

  private void expect(String token) {
    require(accept(token), "'" + token + "'");
  }

  private void require(boolean met, String expected) {
    if (!met) {
      throw new IllegalArgumentException(
          "expected " + expected + " before " + tokens.stream().limit(8).toList());
    }
  }
}
