package org.plr.knime.core.model.internal.alarm;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.Poles;

/** The TIB basis on which the alarms and the monitor see the past of the inputs. */
public final class InputPoles {
  /** The time constants are spread geometrically from 1 row to this many. */
  static final double SLOWEST = 50;

  /** The inputs share so many poles, as long as each gets one. A row must stay cheap. */
  private static final int POLES = 12;

  private static final int MOST_POLES_EACH = 6;
  private static final int MOST_INPUTS = 24;

  /** A scaled input is taken to lie within this. */
  public static final double LARGEST_INPUT = 1e6;

  private InputPoles() {}

  /** The poles of each input that is used, from the first on. */
  public static List<Poles> of(int inputs) {
    int used = Math.min(inputs, MOST_INPUTS);
    int each = Math.max(1, Math.min(MOST_POLES_EACH, POLES / Math.max(1, used)));
    List<Pole> poles =
        IntStream.range(0, each)
            .mapToObj(lag -> Pole.of(lag == 0 ? 0 : 1 - Math.pow(SLOWEST, lag / (1.0 - each))))
            .toList();
    return Collections.nCopies(used, new Poles(poles));
  }
}
