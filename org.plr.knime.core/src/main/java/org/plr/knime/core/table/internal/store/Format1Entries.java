package org.plr.knime.core.table.internal.store;

import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a version 1 file whose keys were reordered. Its checksum takes them in the order
 * in which they were saved, which is the order in which restoring first asks for them.
 */
final class Format1Entries extends AbstractMap<String, double[]> {
  private final Map<String, double[]> unasked;
  private final Map<String, double[]> asked = new LinkedHashMap<>();

  Format1Entries(Map<String, double[]> entries) {
    unasked = entries;
  }

  @Override
  public boolean containsKey(Object name) {
    return asked.containsKey(name) || unasked.containsKey(name);
  }

  @Override
  public double @Nullable [] get(Object name) {
    double[] values = unasked.remove(name);
    if (values != null) {
      asked.put((String) name, values);
    }
    return asked.get(name);
  }

  @Override
  public Set<Map.Entry<String, double[]>> entrySet() {
    Map<String, double[]> all = new LinkedHashMap<>(asked);
    all.putAll(unasked);
    return all.entrySet();
  }
}
