package org.plr.knime.cli.csv;

import java.util.List;

/**
 * How a file is laid out.
 *
 * @param linesAbove the number of lines above the table
 * @param descriptions the rows of tags, descriptions or units below the header
 * @param sample the first rows of data, without their flags
 */
record Layout(
    char delimiter,
    int linesAbove,
    List<String> names,
    List<Line> descriptions,
    StatusFlags flags,
    List<Line> sample) {}
