package io.tracerepair.planning.process;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import io.tracerepair.planning.k.AnswerSetProgram;
import io.tracerepair.planning.k.PlanningProblem;
import io.tracerepair.repair.Reason;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** clingo, on the translation of the K problem. On one thread its answers repeat. */
final class Clingo extends Dialect {
  private static final String PROGRAM = "problem.lp";
  private static final Pattern OCCURRENCE = Pattern.compile("(\\w+)\\((\\d{1,9})\\)");

  private static final int SATISFIABLE = 10;
  private static final int EXHAUSTED = 20;
  private static final int OUT_OF_MEMORY = 33;

  /** Its own limit comes this much later than ours, so that ours is the one that is met. */
  private static final long GRACE_SECONDS = 10;

  @Override
  public String command() {
    return "clingo";
  }

  @Override
  public String howToGet() {
    return "clingo is free: 'apt-get install gringo' on Debian and Ubuntu, or see potassco.org.";
  }

  @Override
  public Map<String, String> files(PlanningProblem problem) {
    return Map.of(PROGRAM, AnswerSetProgram.of(problem));
  }

  @Override
  public List<String> arguments(PlanningProblem problem) {
    return List.of(
        "--outf=2", "--quiet=1", "--warn=none", "--opt-strategy=usc,oll,stratify", PROGRAM);
  }

  @Override
  List<String> selfLimit(int seconds) {
    return List.of("--time-limit=" + Math.min(seconds + GRACE_SECONDS, Integer.MAX_VALUE));
  }

  @Override
  Optional<List<String>> read(ChildProcess.Exit exit) {
    if (exit.code() == OUT_OF_MEMORY) {
      throw new LimitException(
          Reason.Code.PLANNER_LIMIT, "The planner ran out of memory; use --engine search");
    }
    if (!Set.of(SATISFIABLE, EXHAUSTED, SATISFIABLE | EXHAUSTED).contains(exit.code())) {
      throw exit.failure("failed");
    }
    try {
      JsonObject answer = JsonParser.parseString(exit.stdout()).getAsJsonObject();
      if (member(answer, "Result").getAsString().equals("UNSATISFIABLE")) {
        return Optional.empty();
      }
      JsonObject witness = last(last(answer, "Call"), "Witnesses");
      if (witness.has("Costs") && exit.code() == SATISFIABLE) {
        throw exit.failure("stopped before it had the cheapest plan");
      }
      SortedMap<Integer, String> plan = new TreeMap<>();
      for (JsonElement atom : member(witness, "Value").getAsJsonArray()) {
        Matcher occurrence = OCCURRENCE.matcher(atom.getAsString());
        if (!occurrence.matches()) {
          throw new JsonParseException(atom + " is no action");
        }
        plan.put(Integer.valueOf(occurrence.group(2)), occurrence.group(1));
      }
      return Optional.of(List.copyOf(plan.values()));
    } catch (JsonParseException | IllegalStateException | UnsupportedOperationException e) {
      throw exit.failure("did not answer as clingo does");
    }
  }

  private static JsonObject last(JsonObject object, String name) {
    JsonArray array = member(object, name).getAsJsonArray();
    if (array.isEmpty()) {
      throw new JsonParseException(name + " is empty");
    }
    return array.get(array.size() - 1).getAsJsonObject();
  }

  private static JsonElement member(JsonObject object, String name) {
    if (!object.has(name)) {
      throw new JsonParseException(name + " is missing");
    }
    return object.get(name);
  }
}
