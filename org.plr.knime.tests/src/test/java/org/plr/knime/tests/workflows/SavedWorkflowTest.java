package org.plr.knime.tests.workflows;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.model.Growth;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.TimeSettings;
import org.plr.knime.nodes.port.ModelPortSpec;
import org.plr.knime.tests.harness.TestNode;

/** Release 1.0.0's workflow, with all four nodes, both ports and a setting under a variable. */
class SavedWorkflowTest {
  @AutoClose private SavedWorkflow saved;

  @BeforeEach
  void open(@TempDir Path folder) throws Exception {
    saved = new SavedWorkflow("1.0.0.knwf", folder);
  }

  @Test
  void itsStoredModelsStillPredictAndDraw() {
    saved.workflow.node("SRDF Predictor").reset();
    saved.workflow.node("Impulse Response Plot").reset();

    saved.executeToTheSameValues();
  }

  @Test
  void itsStoredBasisStillLearns() {
    saved.workflow.node(3).reset();

    saved.executeToTheSameShape();

    assertLearnsAs(3, onNineLags());
  }

  /** A node that learns again gets today's model, so its values are the library's of today. */
  @Test
  void itsSettingsStillMeanTheSame() {
    saved.workflow.manager().resetAndConfigureAll();

    saved.executeToTheSameShape();

    assertLearnsAs(3, onNineLags());
    assertLearnsAs(5, sunspots().season(11).confidence(0.9).growth(Growth.ADDITIVE));
    assertEquals(
        Optional.of(TimeSettings.of(new Column("year", Column.Type.INTEGER))),
        ((ModelPortSpec) saved.workflow.node(5).spec(2)).settings().time());
  }

  private static Settings.Builder sunspots() {
    return Settings.forColumns(List.of("sunspots")).allowNegative(true);
  }

  private static Settings.Builder onNineLags() {
    return sunspots()
        .poles(new ChannelPoles(Poles.NONE, Poles.parse("0x9"), Poles.NONE))
        .forgetting(0.995);
  }

  private void assertLearnsAs(int node, Settings.Builder settings) {
    TestNode identifier = saved.workflow.node(node);
    SeriesModel library = new SeriesModel(settings.build());
    assertEquals(settings.build(), ((ModelPortSpec) identifier.spec(2)).settings().model());
    assertArrayEquals(
        Arrays.stream(identifier.table(1).doubles("sunspots"))
            .map(value -> library.next(value).predicted(0))
            .toArray(),
        identifier.table(1).doubles("sunspots_predicted"));
  }
}
