package org.plr.knime.nodes.lifecycle;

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

  public <T> T required(int port, Class<T> type) {
    return optional(port, type).orElseThrow();
  }
}
