package io.tracerepair.benchmark;

import io.tracerepair.repair.Engine;
import io.tracerepair.repair.Rules;
import io.tracerepair.repair.Trace;
import io.tracerepair.repair.TraceNet;
import io.tracerepair.repair.options.EngineOptions;
import io.tracerepair.repair.options.Options;
import io.tracerepair.search.SearchEngine;
import io.tracerepair.spark.LazySession;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * The search alone, on one thread. Each operation starts with a new engine and solves every trace.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 2)
@Fork(
    value = 1,
    jvmArgs = {"-Xmx2g", "-XX:+UseParallelGC"})
public class EngineBenchmark {
  @Param({"sepsis", "a42", "roadFines", "dawnets", "parallel"})
  public String workload;

  private List<Workload> parts;

  @Setup
  public void load() throws IOException, ClassNotFoundException {
    parts = Workload.load(workload);
  }

  @Benchmark
  public int bestRepairs() {
    int steps = 0;
    for (Workload part : parts) {
      Engine engine = new SearchEngine(part.net(), Options.NONE.get(EngineOptions.MAX_STATES));
      for (Trace trace : part.traces()) {
        Engine.Verdict verdict = engine.solve(new TraceNet(part.net(), trace, Rules.DEFAULT));
        if (verdict instanceof Engine.Undecided) {
          throw new IllegalStateException("a case of " + workload + " is undecided");
        }
        steps += verdict instanceof Engine.Found found ? found.steps().size() : 0;
      }
    }
    return steps;
  }

  public static void main(String[] args) throws IOException, RunnerException {
    Map<String, Integer> sizes;
    try (LazySession session = new LazySession()) {
      sizes = Workload.prepare(session.get());
    }
    for (RunResult run :
        new Runner(
                new OptionsBuilder()
                    .include(EngineBenchmark.class.getName())
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build())
            .run()) {
      String name = run.getParams().getParam("workload");
      Result<?> seconds = run.getPrimaryResult();
      System.out.printf(
          Locale.ROOT,
          "%-10s %,7d traces in %.3f s (+- %.3f): %,9.0f a second%n",
          name,
          sizes.get(name),
          seconds.getScore(),
          seconds.getScoreError(),
          sizes.get(name) / seconds.getScore());
    }
  }
}
