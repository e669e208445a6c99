package org.plr.knime.tests.workflows;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestTable;
import org.plr.knime.tests.harness.TestWorkflow;

/** However a model travels, it goes on exactly as if all rows had come in one table. */
class ModelTransferTest {
  private static final Path COMMAND_LINE = Path.of("../org.plr.knime.cli/target/plr.jar");
  private static final int SPLIT = 200;
  private static final double[] SERIES = noisyCycle(300);
  private static final double[] EARLY = Arrays.copyOfRange(SERIES, 0, SPLIT);
  private static final double[] LATE = Arrays.copyOfRange(SERIES, SPLIT, SERIES.length);

  private TestWorkflow workflow;
  private double[] uninterrupted;

  @BeforeEach
  void identifyTheWholeSeries() throws Exception {
    workflow = TestWorkflow.create();
    uninterrupted = Arrays.copyOfRange(predicted(identifier(SERIES)), SPLIT, SERIES.length);
  }

  @AfterEach
  void close() {
    workflow.close();
  }

  @Test
  void throughModelWriterAndReader() throws Exception {
    TestNode read = writeAndRead(identifier(EARLY), 2);

    assertArrayEquals(uninterrupted, predicted(identifier(LATE).input(3, read, 1)));
  }

  @Test
  void aBasisPassesThroughModelWriterAndReaderToo() throws Exception {
    TestNode designer = workflow.add(Factories.DESIGNER);
    TestNode read = writeAndRead(designer, 1);

    assertArrayEquals(
        predicted(identifier(SERIES).input(2, designer, 1)),
        predicted(identifier(SERIES).input(2, read, 1)));
  }

  @Test
  void fromKnimeToTheCommandLine() throws Exception {
    identifier(EARLY)
        .file("savedModel/file", "knime.json")
        .set("savedModel/enabled", true)
        .execute();
    identifyOnTheCommandLine(LATE, "--resume=knime.json");

    List<String> lines = Files.readAllLines(workflow.data("out/predictions.csv"));
    int column = List.of(lines.get(0).split(",")).indexOf("y_predicted");
    Stream<String> cells = lines.stream().skip(1).map(line -> line.split(",")[column]);
    assertArrayEquals(uninterrupted, cells.mapToDouble(Double::parseDouble).toArray());
  }

  @Test
  void fromTheCommandLineToKnime() throws Exception {
    identifyOnTheCommandLine(EARLY, "--column=y");
    TestNode resumed =
        identifier(LATE).file("modelFile/file", "out/model.json").set("modelFile/enabled", true);

    assertArrayEquals(uninterrupted, predicted(resumed));
  }

  @Test
  void eachIterationOfALoopStartsFromTheSameModel() throws Exception {
    double[] twice = Stream.of(LATE, LATE).flatMapToDouble(Arrays::stream).toArray();
    TestNode start =
        workflow
            .add(Factories.CHUNK_LOOP_START)
            .input(1, workflow.source(new TestTable().doubles("y", twice)), 1)
            .set("nrRowsPerChunk", LATE.length);
    TestNode resumed =
        workflow.add(Factories.IDENTIFIER).input(1, start, 1).input(3, identifier(EARLY), 2);
    double[] collected = predicted(workflow.add(Factories.LOOP_END).input(1, resumed, 1));

    assertArrayEquals(uninterrupted, Arrays.copyOfRange(collected, 0, LATE.length));
    assertArrayEquals(uninterrupted, Arrays.copyOfRange(collected, LATE.length, collected.length));
  }

  @Test
  void withoutAModelEachIterationOfALoopStartsAfresh() throws Exception {
    TestNode start =
        workflow
            .add(Factories.CHUNK_LOOP_START)
            .input(1, workflow.source(new TestTable().doubles("y", SERIES)), 1)
            .set("nrRowsPerChunk", SPLIT);
    TestNode inLoop = workflow.add(Factories.IDENTIFIER).input(1, start, 1);
    double[] collected = predicted(workflow.add(Factories.LOOP_END).input(1, inLoop, 1));

    assertArrayEquals(predicted(identifier(EARLY)), Arrays.copyOfRange(collected, 0, SPLIT));
    assertArrayEquals(
        predicted(identifier(LATE)), Arrays.copyOfRange(collected, SPLIT, collected.length));
  }

  @Test
  void aLoopCarriesItsModelInAFileFromTheFirstIterationOn() throws Exception {
    TestNode start =
        workflow
            .add(Factories.CHUNK_LOOP_START)
            .input(1, workflow.source(new TestTable().doubles("y", SERIES)), 1)
            .set("nrRowsPerChunk", 70);
    TestNode job =
        workflow
            .add(Factories.IDENTIFIER)
            .input(1, start, 1)
            .set("startWithoutFile", true)
            .set("savedModel/overwrite", true);
    for (String option : List.of("modelFile", "savedModel")) {
      job.file(option + "/file", "model.json").set(option + "/enabled", true);
    }

    double[] collected = predicted(workflow.add(Factories.LOOP_END).input(1, job, 1));

    assertArrayEquals(uninterrupted, Arrays.copyOfRange(collected, SPLIT, collected.length));
  }

  private TestNode identifier(double[] values) throws Exception {
    return workflow
        .add(Factories.IDENTIFIER)
        .input(1, workflow.source(new TestTable().doubles("y", values)), 1)
        .set("columns", new String[] {"y"});
  }

  private TestNode writeAndRead(TestNode source, int port) throws Exception {
    String name = workflow.data("written.model").getFileName().toString();
    workflow.add(Factories.MODEL_WRITER).input(1, source, port).file("filechooser", name).execute();
    return workflow.add(Factories.MODEL_READER).file("filechooser", name).execute();
  }

  private void identifyOnTheCommandLine(double[] values, String option) throws Exception {
    List<String> lines = new ArrayList<>(List.of("y"));
    Arrays.stream(values).mapToObj(Double::toString).forEach(lines::add);
    Path csv = Files.write(workflow.data("series.csv"), lines);
    Path log = workflow.data("output.log");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String jar = COMMAND_LINE.toAbsolutePath().toString();
    Process process =
        new ProcessBuilder(java, "-jar", jar, "identify", "series.csv", option, "--out=out")
            .directory(csv.getParent().toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertTrue(process.waitFor(5, TimeUnit.MINUTES), "Still running");
    } finally {
      process.destroyForcibly();
    }
    assertEquals(0, process.exitValue(), Files.readString(log));
  }

  private static double[] predicted(TestNode node) throws InterruptedException {
    return node.execute().table(1).doubles("y_predicted");
  }

  private static double[] noisyCycle(int rows) {
    Random random = new Random(1);
    double[] values = new double[rows];
    Arrays.setAll(values, row -> 10 + 3 * Math.sin(row / 2.0) + random.nextGaussian());
    return values;
  }
}
