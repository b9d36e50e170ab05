package io.tracerepair.log;

import static io.tracerepair.log.Lifecycles.COMPLETE;

import io.tracerepair.format.table.RawCell;
import io.tracerepair.format.value.NameIndex;
import io.tracerepair.log.names.ElementIds;
import io.tracerepair.log.names.ModelNames;
import io.tracerepair.log.names.Renaming;
import io.tracerepair.repair.BadInputException;
import io.tracerepair.repair.options.ReadingOptions;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Goes between the log's activities and lifecycles and the model's labels. */
public final class Labels implements Serializable {

  private final Lifecycles lifecycles;
  private final boolean hasModel;
  private final NameIndex labels;
  private final ElementIds elements;
  private final Map<String, String> mapped = new LinkedHashMap<>();
  private final NameIndex mappedActivities;

  public Labels(ModelNames model, ReadingOptions options) {
    List<String> labels = model.labels();
    this.hasModel = model.given();
    this.elements = model.elements();
    this.lifecycles = new Lifecycles(options.lifecycleMap());
    this.labels = new NameIndex(labels);
    for (String pair : options.activityMap()) {
      Map.Entry<String, String> entry =
          Renaming.split(
              pair, ReadingOptions.ACTIVITY_MAP, labels, name -> completed(name) != null);
      if (!entry
          .getValue()
          .equals(mapped.computeIfAbsent(entry.getKey(), key -> entry.getValue()))) {
        throw new BadInputException("--activity-map gives '" + entry.getKey() + "' two labels");
      }
    }
    this.mappedActivities = new NameIndex(mapped.keySet());
  }

  Lifecycles lifecycles() {
    return lifecycles;
  }

  /** The label of an event, if the model has one. The lifecycle is empty if there is none. */
  @Nullable String label(String activity, String lifecycle) {
    String name = renamed(activity);
    String logged = "+" + NameIndex.fold(lifecycle);
    List<String> suffixes = List.of(logged, "+" + lifecycles.standard(lifecycle));
    for (String suffix : suffixes) {
      String mappedWhole = mappedActivities.find(RawCell.bare(activity) + suffix);
      if (mappedWhole != null) {
        return completed(renamed(mappedWhole));
      }
    }
    if (logged.equals("+") || logged.equals("+" + COMPLETE)) {
      return completed(name);
    }
    for (String suffix : suffixes) {
      String named = labels.find(RawCell.bare(name) + suffix);
      if (named != null) {
        return named;
      }
    }
    return (!lifecycles.isPartial(lifecycle) || NameIndex.fold(activity).endsWith(logged))
        ? completed(name)
        : null;
  }

  /** What the log calls a label: the activity that is mapped to it, if only one is. */
  public String activity(String label) {
    List<String> sources = new ArrayList<>(0);
    mapped.forEach(
        (activity, target) -> {
          if (label.equals(completed(target))) {
            sources.add(activity);
          }
        });
    return sources.size() == 1 ? sources.get(0) : label;
  }

  private String renamed(String activity) {
    String known = mappedActivities.find(activity);
    boolean ownLabel = !activity.equals(known) && activity.equals(labels.find(activity));
    return (known == null || ownLabel) ? activity : mapped.getOrDefault(known, activity);
  }

  /** {@code A} and {@code A+complete} are one activity. */
  private @Nullable String completed(String name) {
    String label = hasModel ? labels.find(elements.named(name)) : name;
    if (label != null) {
      return label;
    }
    String suffix = "+" + COMPLETE;
    return NameIndex.fold(name).endsWith(suffix)
        ? labels.find(name.substring(0, Math.max(0, name.lastIndexOf('+'))))
        : labels.find(RawCell.bare(name) + suffix);
  }
}
