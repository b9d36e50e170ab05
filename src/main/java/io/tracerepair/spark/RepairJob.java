package io.tracerepair.spark;

import static java.util.Objects.requireNonNull;

import io.tracerepair.cleansing.PastFaults;
import io.tracerepair.cleansing.RepairedCase;
import io.tracerepair.cleansing.stored.Learnt;
import io.tracerepair.cleansing.stored.LearntFile;
import io.tracerepair.cleansing.study.Knowledge;
import io.tracerepair.log.LogLayout;
import io.tracerepair.log.LoggedCase;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.BadInputException;
import io.tracerepair.repair.options.JobOptions;
import io.tracerepair.repair.options.Options;
import io.tracerepair.report.Gates;
import io.tracerepair.report.NetDrawing;
import io.tracerepair.report.PastRun;
import io.tracerepair.report.ReportPage;
import io.tracerepair.report.Summary;
import io.tracerepair.report.Tally;
import io.tracerepair.report.Timings;
import io.tracerepair.spark.source.EventLog;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The repair of one log, for the command line and the library alike. The log is shuffled once, by
 * case. A sink's action on {@link #cases} then solves each case, and the driver gets only the
 * tasks' tallies.
 */
public final class RepairJob {
  /** A sink's action, which takes every partition of {@link #cases} to its end. */
  public interface SinkAction<E extends Exception> {
    void run() throws E;
  }

  private final SparkSession spark;
  private final Options options;
  private final DawNet net;
  private final EventLog log;
  private final Background background;
  private final Knowledge known;
  private final RepairTask task;
  private final JobProgress progress;
  private final Timings timings = new Timings();
  private @Nullable CompletableFuture<NetDrawing> drawing;

  /**
   * Opens the log, once the engine has been accepted, and learns from it if the options ask for
   * that.
   */
  public RepairJob(
      SparkSession spark,
      Options options,
      DawNet net,
      Supplier<EventLog> source,
      Background background,
      JobProgress progress) {
    this.background = background;
    this.progress = progress;
    this.spark = spark;
    this.options = options;
    this.net = net;
    Solvers solvers = Solvers.prepare(spark, options, net);
    timings.end("prepare");
    log = source.get();
    timings.end("read");
    known = new Learning(spark, options, net, progress).of(log, background);
    task = RepairTask.of(spark, options, net, log, solvers, known);
    timings.end("repair");
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "trace-repair-drawing");
    thread.setDaemon(true);
    thread.start();
  }

  public SparkSession spark() {
    return spark;
  }

  public LogLayout layout() {
    return log.layout();
  }

  public List<String> warnings() {
    return Stream.concat(Warnings.of(options, net, log).stream(), known.warnings().stream())
        .toList();
  }

  public Background background() {
    return background;
  }

  /** What the next merge is to know; null without a learnt file. */
  public @Nullable PastFaults faults() {
    Learnt file = background.learnt();
    return file == null ? null : known.faults(file.lexicon());
  }

  /** The text of the learnt file, of a job that learns for later ones. */
  public String learntFile() {
    return LearntFile.text(known.forLater());
  }

  /** A sentence for each limit of {@code --fail-above} that a summary of this job is above. */
  public List<String> trippedGates(Summary summary) {
    return new Gates(summary, known.likelihood() != null, background.settled(options))
        .tripped(JobOptions.gates(options));
  }

  /** Each action on these solves them anew, and none may shuffle or store them as they are. */
  public JavaRDD<RepairedCase> cases() {
    return progress.following(log.cases(), "").mapPartitions(task);
  }

  /** Runs the action, and gives what it found. */
  public <E extends Exception> Summary summaryOf(SinkAction<E> action) throws E {
    // It depends on the net alone, and a core is idle while Spark plans the action.
    drawing = CompletableFuture.supplyAsync(() -> NetDrawing.of(net), RepairJob::inBackground);
    timings.resume();
    action.run();
    timings.end("repair");
    Tally total = task.tally();
    task.tallies().ofAll(log.cases().getNumPartitions()).forEach(total::merge);
    total.addFindings(known.drift());
    String caseColumn = layout().names().get(layout().caseColumn());
    return total.summary(options, caseColumn, timings.withTotal(), warnings());
  }

  /** The text of {@code report.html}, for what {@link #summaryOf} gave. */
  public String page(Summary summary) {
    return page(summary, List.of());
  }

  /** The same with the trend over earlier runs, of which the oldest comes first. */
  public String page(Summary summary, List<PastRun> past) {
    Supplier<NetDrawing> drawn = () -> requireNonNull(drawing).join();
    return background.learnsForLater()
        ? ReportPage.preview(summary, drawn)
        : ReportPage.render(summary, drawn, past);
  }

  /** Brings one case to the driver, and repairs it there. */
  public RepairedCase repair(String id) {
    return task.repairer(task.solvers().forTask()).repair(named(log, id));
  }

  /** One case of a log, on the driver. */
  public static LoggedCase named(EventLog log, String id) {
    return log.find(id)
        .orElseThrow(() -> new BadInputException("the log has no case '" + id + "'"));
  }
}
