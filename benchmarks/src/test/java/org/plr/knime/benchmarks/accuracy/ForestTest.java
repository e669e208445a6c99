package org.plr.knime.benchmarks.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.benchmarks.accuracy.Fault.HEALTHY_ROWS;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.plr.knime.core.model.Event.Kind;

class ForestTest {
  /** A peer that was set up wrongly would make the comparison meaningless. */
  @ParameterizedTest
  @EnumSource
  void eachDetectorFindsAPlainSpikeAndIsMostlyQuietBeforeIt(Detector detector) {
    Fault spike = new Fault("spike", Kind.SPIKE, Simulated.GAUSSIAN, row -> row == 0 ? 20 : 0);

    Verdicts verdicts = detector.judge(spike.rows(AlarmTrials.seed(0), 1));

    assertEquals(1, verdicts.alarms(HEALTHY_ROWS, HEALTHY_ROWS + 1));
    assertTrue(verdicts.alarms(500, HEALTHY_ROWS) < 30);
    assertTrue(
        verdicts.highestScore(HEALTHY_ROWS, HEALTHY_ROWS + 1)
            > verdicts.highestScore(500, HEALTHY_ROWS));
  }

  @Test
  void theLimitLetsThePeerAlarmInAsManyStretchesAsWeDo() {
    Verdicts ours = new Verdicts(HEALTHY_ROWS);
    ours.set(700, true, 0);
    ours.set(710, true, 0);
    Verdicts theirs = new Verdicts(HEALTHY_ROWS);
    theirs.set(650, false, 1);
    theirs.set(950, false, 3);
    theirs.set(1250, false, 2);

    assertEquals(2, ForestCommand.equallyQuietLimit(List.of(ours), List.of(theirs)));
  }
}
