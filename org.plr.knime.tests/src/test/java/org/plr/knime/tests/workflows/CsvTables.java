package org.plr.knime.tests.workflows;

import java.nio.file.Files;
import java.util.stream.Stream;
import org.plr.knime.tests.harness.TableContent;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestWorkflow;

/** Hands a test's rows to the nodes as an analyst would: in a file, through KNIME's CSV Reader. */
final class CsvTables {
  private CsvTables() {}

  static TestNode read(TestWorkflow workflow, String header, Stream<String> rows) throws Exception {
    String name = "table" + workflow.nodes().size() + ".csv";
    Files.write(workflow.data(name), Stream.concat(Stream.of(header), rows).toList());
    TestNode reader = workflow.add(Factories.CSV_READER);
    // After 5.8, KNIME's CSV Reader keeps its file under another key.
    return reader.file(
        reader.settings().containsKey("settings")
            ? "settings/file_selection"
            : "csvReaderParameters/multiFileSelectionParams/source",
        name);
  }

  /** A new SRDF Identifier on these rows, with nothing set. */
  static TestNode identify(TestWorkflow workflow, String header, Stream<String> rows)
      throws Exception {
    return workflow.add(Factories.IDENTIFIER).input(1, read(workflow, header, rows).execute(), 1);
  }

  static TestNode predictor(TestWorkflow workflow, TestNode identifier) throws Exception {
    return workflow.add(Factories.PREDICTOR).input(1, identifier, 2);
  }

  static TableContent forecast(TestWorkflow workflow, TestNode identifier, int horizon)
      throws Exception {
    return predictor(workflow, identifier).set("horizon", horizon).execute().table(1);
  }
}
