package io.tracerepair.likelihood.time;

import io.tracerepair.log.LoggedCase;
import io.tracerepair.log.LoggedRow;
import io.tracerepair.log.names.ModelNames;
import io.tracerepair.log.text.TextLogs;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.When;
import io.tracerepair.repair.options.Options;
import io.tracerepair.testing.Mended;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A whole log whose times are spoilt by a seed and then mended, without Spark. */
record TimeTrial(List<LoggedCase> truth, ZoneId zone, Path folder) {
  private static final int NUMBER = 3;

  /**
   * Of the spoilt rows between two others.
   *
   * @param error the mean error, as a share of that of midpoints between the neighbours
   * @param covered the share of the estimates whose interval holds the true time
   * @param placed the share of all spoilt rows that are in their true place
   */
  record Times(double error, double covered, double placed) {}

  /** The share of the blocks that come back exactly: of all, and of those that had no ties. */
  record Ties(double all, double apart) {}

  static TimeTrial of(Path log, String zone, Path folder) throws IOException {
    return new TimeTrial(
        TextLogs.read(log, Options.NONE, ModelNames.NONE).cases(), ZoneId.of(zone), folder);
  }

  /** One time in a hundred each is blank, a placeholder and a date alone. */
  Times times(long seed, boolean shuffled) throws IOException {
    Random random = new Random(seed);
    List<String> lines = new ArrayList<>();
    List<boolean[]> spoilt = new ArrayList<>();
    for (LoggedCase one : truth) {
      boolean[] own = new boolean[one.rows().size()];
      for (int i = 0; i < own.length; i++) {
        ZonedDateTime time = time(one, i);
        ZonedDateTime day = time.truncatedTo(ChronoUnit.DAYS);
        int fate = random.nextInt(100);
        own[i] = fate < 2 || (fate == 2 && !day.equals(time));
        String text = fate == 0 ? "" : fate == 1 ? "1900-01-01" : text(fate == 2 ? day : time);
        lines.add(line(one, i, text));
      }
      spoilt.add(own);
    }
    if (shuffled) {
      Collections.shuffle(lines, random);
    }
    List<LoggedCase> mended = mended(lines, "fix=times");
    double[] sums = new double[6];
    for (int c = 0; c < truth.size(); c++) {
      boolean[] own = spoilt.get(c);
      List<LoggedRow> whole = truth.get(c).rows();
      List<LoggedRow> rows = mended.get(c).rows();
      for (int place = 0; place < rows.size(); place++) {
        LoggedRow row = rows.get(place);
        int i = number(row);
        if (!own[i]) {
          continue;
        }
        long time = whole.get(i).time();
        sums[4] += i == place ? 1 : 0;
        sums[5]++;
        int before = IntStream.range(0, i).filter(j -> !own[j]).max().orElse(-1);
        int after = IntStream.range(i, own.length).filter(j -> !own[j]).min().orElse(-1);
        if (before >= 0 && after >= 0) {
          sums[0] += Math.abs(row.time() - time);
          sums[1] += Math.abs((whole.get(before).time() + whole.get(after).time()) / 2 - time);
        }
        if (row.estimate() != null) {
          When when = row.estimate().when();
          sums[2] += (when.low() <= time && time <= when.high()) ? 1 : 0;
          sums[3]++;
        }
      }
    }
    return new Times(sums[0] / sums[1], sums[2] / sums[3], sums[4] / sums[5]);
  }

  /**
   * In a share of the cases, two to four inner events get the time of the first and are shuffled.
   */
  Ties ties(long seed, double share) throws IOException {
    Random random = new Random(seed);
    List<String> lines = new ArrayList<>();
    Map<Integer, int[]> blocks = new HashMap<>();
    for (int c = 0; c < truth.size(); c++) {
      LoggedCase one = truth.get(c);
      int size = 2 + random.nextInt(3);
      int room = one.rows().size() - 1 - size;
      int first = (room > 0 && random.nextDouble() < share) ? 1 + random.nextInt(room) : -size;
      List<String> own = new ArrayList<>();
      for (int i = 0; i < one.rows().size(); i++) {
        own.add(line(one, i, text(time(one, (i >= first && i < first + size) ? first : i))));
      }
      if (first > 0) {
        Collections.shuffle(own.subList(first, first + size), random);
        blocks.put(c, new int[] {first, first + size});
      }
      lines.addAll(own);
    }
    List<LoggedCase> mended = mended(lines, "fix=times ties=any");
    int[] counts = new int[3];
    blocks.forEach(
        (c, block) -> {
          List<LoggedRow> rows = truth.get(c).rows();
          List<String> found =
              mended.get(c).rows().stream()
                  .filter(row -> block[0] <= number(row) && number(row) < block[1])
                  .map(LoggedRow::activity)
                  .toList();
          boolean right =
              found.equals(
                  rows.subList(block[0], block[1]).stream().map(LoggedRow::activity).toList());
          boolean apart =
              IntStream.range(block[0], block[1])
                  .allMatch(i -> rows.get(i - 1).time() < rows.get(i).time());
          counts[0] += right ? 1 : 0;
          counts[1] += (right && apart) ? 1 : 0;
          counts[2] += apart ? 1 : 0;
        });
    return new Ties((double) counts[0] / blocks.size(), (double) counts[1] / counts[2]);
  }

  /** The share of the cases that a whole log has in another order once its ties are mended. */
  double moved() throws IOException {
    return 1 - inTrueOrder(lines(time -> time));
  }

  /** The share of the cases that come back from dates alone, in rows that are sorted by those. */
  double days(long seed) throws IOException {
    List<String> lines = lines(time -> time.truncatedTo(ChronoUnit.DAYS));
    Collections.shuffle(lines, new Random(seed));
    lines.sort(
        Comparator.comparing(line -> line.substring(line.lastIndexOf('"'), line.lastIndexOf(','))));
    return inTrueOrder(lines);
  }

  private List<String> lines(UnaryOperator<ZonedDateTime> logged) {
    List<String> lines = new ArrayList<>();
    for (LoggedCase one : truth) {
      for (int i = 0; i < one.rows().size(); i++) {
        lines.add(line(one, i, text(logged.apply(time(one, i)))));
      }
    }
    return lines;
  }

  /** Rows with a faulty time are left out, since they may move for that. */
  private double inTrueOrder(List<String> lines) throws IOException {
    List<LoggedCase> mended = mended(lines, "fix=times ties=any");
    int right = 0;
    for (int c = 0; c < truth.size(); c++) {
      List<LoggedRow> whole = truth.get(c).rows();
      List<LoggedRow> rows =
          mended.get(c).rows().stream().filter(row -> row.estimate() == null).toList();
      Stream<String> wanted =
          rows.stream().map(TimeTrial::number).sorted().map(i -> whole.get(i).activity());
      right += wanted.toList().equals(rows.stream().map(LoggedRow::activity).toList()) ? 1 : 0;
    }
    return (double) right / truth.size();
  }

  private static int number(LoggedRow row) {
    return Integer.parseInt(String.valueOf(row.cell(NUMBER)));
  }

  private ZonedDateTime time(LoggedCase one, int row) {
    return Instant.EPOCH.plus(one.rows().get(row).time(), ChronoUnit.MICROS).atZone(zone);
  }

  private static String text(ZonedDateTime time) {
    return time.toOffsetDateTime().toString();
  }

  private static String line(LoggedCase one, int row, String time) {
    return one.id() + ",\"" + one.rows().get(row).activity() + "\"," + time + "," + row;
  }

  private List<LoggedCase> mended(List<String> lines, String options) throws IOException {
    lines.add(0, "case,activity,time,number");
    return Mended.of(Files.write(folder.resolve("spoilt.csv"), lines), DawNet.NONE, options, 1)
        .cases();
  }
}
