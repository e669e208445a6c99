package org.plr.knime.core.table;

import java.util.List;
import java.util.Optional;
import org.plr.knime.core.model.Response;

/**
 * A series' impulse responses at one moment.
 *
 * @param row the number of rows that the model had seen
 * @param time that row's stamp, of the time column's type
 */
public record Snapshot(long row, Optional<Object> time, List<Response> responses) {}
