package org.plr.knime.core.model.internal.bank;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.signal.Format;
import org.plr.knime.core.model.internal.signal.Scales;
import org.plr.knime.core.model.internal.signal.Signals;

class BankTest {
  static Stream<Settings> models() {
    return Stream.of(List.<String>of(), List.of("x"))
        .flatMap(
            inputs ->
                Stream.of("", "0x3", "0.5,0.3+0.4i")
                    .map(Poles::parse)
                    .map(past -> new ChannelPoles(Poles.NONE, past, Poles.NONE))
                    .map(
                        poles ->
                            Settings.forColumns(List.of("y")).inputs(inputs).poles(poles).build()));
  }

  @ParameterizedTest
  @MethodSource("models")
  void canBeSavedAndResumedAtEveryRowOfTheLargestValues(Settings settings) {
    Blueprint blueprint = Blueprint.of(settings, Format.CURRENT);
    Scales scales = new Scales(Signals.count(settings), true);
    Random random = new Random(1);
    Bank whole = new Bank(blueprint, scales);
    Bank resumed = new Bank(blueprint, scales);
    double[] row = new double[Signals.count(settings)];
    double[] expected = new double[1];
    double[] predicted = new double[1];
    for (int t = 0; t < 400; t++) {
      int burst = t / 100;
      double size = t % 100 < 60 ? 1 : Math.pow(Scales.LARGEST, 1.05 - 0.1 * burst);
      Arrays.setAll(row, signal -> Scales.clamp(size * random.nextGaussian(), Scales.LARGEST));
      assertEquals(whole.announce(row), resumed.announce(row), "row " + t);
      whole.predict(expected);
      resumed.predict(predicted);
      assertArrayEquals(expected, predicted, "row " + t);

      double[] errors = {row[0] - Scales.clamp(expected[0], Scales.LARGEST)};
      whole.observe(row, errors);
      resumed.observe(row, errors);
      Bank copy = new Bank(blueprint, scales);
      StateExchange.restore(StateExchange.save(resumed::exchange), copy::exchange);
      resumed = copy;
    }
  }
}
