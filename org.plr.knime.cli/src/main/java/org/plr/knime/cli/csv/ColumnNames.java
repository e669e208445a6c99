package org.plr.knime.cli.csv;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Finds the columns of a header by name, and lists them for messages. */
final class ColumnNames {
  private static final int MOST_LISTED = 40;

  private final List<String> names;
  private final Map<String, List<Integer>> placesByName;

  /** By the names' keys; made when a name is not found as it is written. */
  private Map<String, List<Integer>> placesByKey = Map.of();

  ColumnNames(List<String> names) {
    this.names = names;
    placesByName = placesBy(UnaryOperator.identity());
  }

  /** The columns of exactly this name or, failing that, of this name in any case and spacing. */
  List<Integer> placesOf(String name) {
    List<Integer> exact = placesByName.get(name);
    if (exact != null) {
      return exact;
    }
    if (placesByKey.isEmpty()) {
      placesByKey = placesBy(Cells::nameKey);
    }
    return placesByKey.getOrDefault(Cells.nameKey(name), List.of());
  }

  /** Such as {@code "a", "b" and 3 more}. */
  String listed() {
    int unlisted = names.size() - MOST_LISTED;
    return names.stream().limit(MOST_LISTED).map(Cells::quoted).collect(Collectors.joining(", "))
        + (unlisted > 0 ? " and " + unlisted + " more" : "");
  }

  private Map<String, List<Integer>> placesBy(UnaryOperator<String> key) {
    Map<String, List<Integer>> places = new HashMap<>();
    for (int column = 0; column < names.size(); column++) {
      places.computeIfAbsent(key.apply(names.get(column)), name -> new ArrayList<>()).add(column);
    }
    return places;
  }
}
