package org.plr.knime.core.internal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;

/**
 * Saves or restores an object's numbers by name. An object lists its fields once, in one method
 * that serves both directions, so the two cannot drift apart. The names are part of the model
 * format.
 */
public final class StateExchange {
  private final Map<String, double[]> entries;

  /** What a migration has put in place of stored entries, which stay as they were read. */
  private final Map<String, double[]> edited;

  private final Set<String> visited;
  private final String prefix;
  private final boolean restoring;

  private StateExchange(
      Map<String, double[]> entries,
      Map<String, double[]> edited,
      Set<String> visited,
      String prefix,
      boolean restoring) {
    this.entries = entries;
    this.edited = edited;
    this.visited = visited;
    this.prefix = prefix;
    this.restoring = restoring;
  }

  /** Copies out all that the source lists. */
  public static Map<String, double[]> save(Consumer<StateExchange> source) {
    Map<String, double[]> entries = new LinkedHashMap<>();
    source.accept(new StateExchange(entries, Map.of(), new HashSet<>(), "", false));
    return entries;
  }

  /** Overwrites all that the target lists; refuses absent, surplus or non-finite entries. */
  public static void restore(Map<String, double[]> entries, Consumer<StateExchange> target) {
    Set<String> visited = new HashSet<>();
    target.accept(new StateExchange(entries, new HashMap<>(), visited, "", true));
    for (String name : entries.keySet()) {
      if (!visited.contains(name)) {
        throw damaged(name, "does not belong to these settings");
      }
    }
  }

  public boolean isRestoring() {
    return restoring;
  }

  /** Whether an entry is there to be restored; always true while saving. */
  public boolean has(String name) {
    return !restoring || entries.containsKey(prefix + name);
  }

  /** Passes over an entry, or a whole part, that only an earlier format has. */
  public void discard(String name) {
    String key = prefix + name;
    if (restoring) {
      entries.keySet().stream()
          .filter(other -> other.equals(key) || other.startsWith(key + "."))
          .forEach(visited::add);
    }
  }

  /** Changes an entry of an earlier format, if it is there, before it is restored. */
  public void edit(String name, UnaryOperator<double[]> change) {
    double[] stored = restoring ? stored(prefix + name) : null;
    if (stored != null) {
      edited.put(prefix + name, change.apply(stored));
    }
  }

  private double @Nullable [] stored(String key) {
    return edited.getOrDefault(key, entries.get(key));
  }

  /** Saves a list whose length varies, or returns the restored one. */
  public double[] list(String name, double[] values, int longest) {
    double[] stored = restoring ? stored(prefix + name) : null;
    double[] result = stored == null ? values : new double[Math.min(stored.length, longest)];
    array(name, result);
    return result;
  }

  /** The refusal of an entry that its reader finds wrong. */
  public InvalidInputException refuse(String name, String fault) {
    return damaged(prefix + name, fault);
  }

  /** The exchange for a part, whose names all begin with {@code name} and a dot. */
  public StateExchange part(String name) {
    return new StateExchange(entries, edited, visited, prefix + name + ".", restoring);
  }

  /** Saves the array, or overwrites it in place. */
  public void array(String name, double[] values) {
    String key = prefix + name;
    if (!restoring) {
      entries.put(key, values.clone());
      return;
    }
    double[] stored = stored(key);
    if (stored == null) {
      throw damaged(key, "is absent");
    }
    if (stored.length != values.length) {
      throw damaged(key, "has " + stored.length + " numbers instead of " + values.length);
    }
    for (double value : stored) {
      if (!Double.isFinite(value)) {
        throw damaged(key, "holds " + value);
      }
    }
    visited.add(key);
    System.arraycopy(stored, 0, values, 0, values.length);
  }

  /** Returns what the field must hold afterwards: its own value, or the restored one. */
  public double number(String name, double value) {
    double[] holder = {value};
    array(name, holder);
    return holder[0];
  }

  /** As {@link #number}, for a whole number from zero to {@code maximum}. */
  public long count(String name, long value, long maximum) {
    double number = number(name, (double) value);
    if (number < 0 || number > maximum || number != Math.rint(number)) {
      throw damaged(prefix + name, "holds " + number + ", which is out of range");
    }
    return (long) number;
  }

  /** As {@link #number}, for a whole number that is not negative. */
  public long count(String name, long value) {
    return count(name, value, Long.MAX_VALUE);
  }

  /** As {@link #number}, stored as 0 or 1. */
  public boolean flag(String name, boolean value) {
    return count(name, value ? 1 : 0, 1) == 1;
  }

  private static InvalidInputException damaged(String name, String fault) {
    return new InvalidInputException(
        "The saved model is damaged: its entry \"" + name + "\" " + fault + ".");
  }
}
