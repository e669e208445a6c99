package org.plr.knime.nodes.lifecycle;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What arrives at a node's inputs: specs while it is configured, objects while it executes. */
public final class Ports {
  private final @Nullable Object[] inputs;

  Ports(@Nullable Object[] inputs) {
    this.inputs = inputs;
  }

  /** Empty where an optional port is not connected. */
  public <T> Optional<T> optional(int port, Class<T> type) {
    return Optional.ofNullable(inputs[port]).map(type::cast);
  }

  /** The place of a port that is there on request, if the user has added it. */
  public static Optional<Integer> added(Map<String, int[]> locations, String name) {
    return Arrays.stream(locations.getOrDefault(name, new int[0])).boxed().findFirst();
  }

  public <T> T required(int port, Class<T> type) {
    return optional(port, type).orElseThrow();
  }
}
