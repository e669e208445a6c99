package org.plr.knime.cli.csv;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a file is laid out.
 *
 * @param linesAbove the number of lines above the table
 * @param units the row of units below the header, if there is one
 * @param sample the first rows of data
 */
record Layout(
    char delimiter, int linesAbove, List<String> names, @Nullable Line units, List<Line> sample) {}
