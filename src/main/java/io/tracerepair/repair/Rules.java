package io.tracerepair.repair;

import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.Options;
import java.io.Serializable;

/**
 * What counts as a repair, beyond the net and the trace.
 *
 * @param checkCarried whether a logged value that the transition does not write must hold then
 * @param maxInserted the most events to insert; {@link Integer#MAX_VALUE} for no limit
 * @param maxIgnored the most observed events to set aside
 */
public record Rules(boolean checkCarried, int maxInserted, int maxIgnored) implements Serializable {
  public static final Rules DEFAULT = new Rules(true, Integer.MAX_VALUE, 0);

  public static Rules of(Options options) {
    return new Rules(
        options.get(MeaningOptions.CARRIED_VALUES) == MeaningOptions.CarriedValues.CHECK,
        options.find(MeaningOptions.MAX_INSERTED).orElse(Integer.MAX_VALUE),
        options.get(MeaningOptions.MAX_IGNORED));
  }
}
