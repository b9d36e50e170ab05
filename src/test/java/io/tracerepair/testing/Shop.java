package io.tracerepair.testing;

import static java.util.stream.Collectors.toSet;

import io.tracerepair.testing.Orders.Row;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;

/** A seeded process whose cases take a few days, so that each night sees many that are running. */
public record Shop(double declined, double hoursToShip) {
  public static final Shop USUAL = new Shop(0.15, 8);

  /** The orders that begin on some days, thirty on each. */
  public Orders between(int firstDay, int endDay) {
    List<Row> rows = new ArrayList<>();
    for (int id = 30 * firstDay; id < 30 * endDay; id++) {
      Random random = new Random(new SplittableRandom(id).nextLong());
      Map<String, Double> hours = new LinkedHashMap<>(Map.of("Receive order", 0.0));
      hours.put("Check credit", 3.0);
      if (random.nextDouble() < declined) {
        hours.put("Decline order", 2.0);
      } else {
        hours.put("Pick goods", 10.0);
        hours.put("Ship goods", hoursToShip);
        hours.put("Send invoice", 4.0);
        hours.put("Get payment", 20.0);
      }
      Instant time =
          Orders.START.plus(Duration.ofDays(id / 30)).plusSeconds(random.nextInt(86_400));
      for (Map.Entry<String, Double> step : hours.entrySet()) {
        time =
            time.plusSeconds(
                (long) (3600 * step.getValue() * StrictMath.exp(0.5 * random.nextGaussian())));
        rows.add(
            new Row(
                "ORD" + (100_000 + id),
                step.getKey(),
                time,
                step.getKey().charAt(0) + "" + random.nextInt(3)));
      }
    }
    return new Orders(rows);
  }

  public static Orders before(int day, Orders log) {
    return new Orders(log.rows().stream().filter(row -> row.day() < day).toList());
  }

  /** What a merge reads after a day: the cases with a row on it, as far as they have come. */
  public static Orders night(int day, Orders log) {
    Set<String> active =
        log.rows().stream().filter(row -> row.day() == day).map(Row::order).collect(toSet());
    return new Orders(
        before(day + 1, log).rows().stream().filter(row -> active.contains(row.order())).toList());
  }

  /** Loses a share of the rows. */
  public static Orders lossy(double share, Orders log) {
    return log.spoilt((row, random) -> random.nextDouble() < share ? List.of() : List.of(row));
  }
}
