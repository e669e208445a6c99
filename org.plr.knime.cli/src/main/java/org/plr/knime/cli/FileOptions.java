package org.plr.knime.cli;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plr.knime.cli.csv.CsvOptions;
import org.plr.knime.cli.csv.DecimalMark;
import picocli.CommandLine.Option;

/** The options that settle what a file leaves open. */
final class FileOptions {
  static final String HEADING = "%nReading the file (all detected unless given):%n";

  @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1251 or GBK.")
  private @Nullable Charset encoding;

  @Option(names = "--delimiter", paramLabel = "CHAR", description = "A character, tab or space.")
  private @Nullable Character delimiter;

  @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
  private @Nullable DecimalMark decimal;

  @Option(names = "--skip-lines", paramLabel = "N", description = "Lines above the header.")
  private @Nullable Integer skipLines;

  @Option(names = "--no-header", description = "Call the columns column1, column2 and so on.")
  private boolean noHeader;

  @Option(
      names = "--missing",
      paramLabel = "TEXT",
      description = "One more spelling of a missing value, such as -999. Repeatable.")
  private List<String> missing = new ArrayList<>();

  @Option(names = "--keep-blank-lines", description = "A blank line is a row of missing values.")
  private boolean keepBlankLines;

  CsvOptions forData() {
    return new CsvOptions(
        encoding, delimiter, decimal, skipLines, !noHeader, missing, keepBlankLines);
  }

  /** For a second file from the same hands, whose layout may differ. */
  CsvOptions forSideFile() {
    return new CsvOptions(encoding, null, decimal, null, true, missing, keepBlankLines);
  }
}
