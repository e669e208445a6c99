package org.plr.knime.cli.csv;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file. Whatever is null is detected.
 *
 * @param skipLines the number of lines above the header
 * @param missing spellings of a missing value besides the usual ones
 * @param keepBlankLines whether a blank line among the rows is a row of missing values
 */
public record CsvOptions(
    @Nullable Charset encoding,
    @Nullable Character delimiter,
    @Nullable DecimalMark decimal,
    @Nullable Integer skipLines,
    boolean hasHeader,
    List<String> missing,
    boolean keepBlankLines) {
  public static final CsvOptions DETECT =
      new CsvOptions(null, null, null, null, true, List.of(), false);
}
