package org.plr.knime.tests.workflows;

/** The names under which saved workflows know their nodes. */
final class Factories {
  static final String DESIGNER = "org.plr.knime.nodes.designer.DesignerNodeFactory";
  static final String IDENTIFIER = "org.plr.knime.nodes.identifier.IdentifierNodeFactory";
  static final String PREDICTOR = "org.plr.knime.nodes.predictor.PredictorNodeFactory";

  private static final String BASE = "org.knime.base.node.";
  static final String CSV_READER = BASE + "io.filehandling.csv.reader.CSVTableReaderNodeFactory";
  static final String UNPIVOT = BASE + "preproc.unpivot2.Unpivot2NodeFactory";
  static final String MODEL_READER = BASE + "io.filehandling.model.reader.ModelReaderNodeFactory";
  static final String MODEL_WRITER = BASE + "io.filehandling.model.writer.ModelWriterNodeFactory";
  static final String CHUNK_LOOP_START = BASE + "meta.looper.chunk.LoopStartChunkNodeFactory";
  static final String LOOP_END = BASE + "meta.looper.LoopEndDynamicNodeFactory";

  private Factories() {}
}
