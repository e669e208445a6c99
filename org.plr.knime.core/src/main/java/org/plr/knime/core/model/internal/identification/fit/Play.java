package org.plr.knime.core.model.internal.identification.fit;

/**
 * Play, or backlash, in a valve: after its command turns round, it stands until the slack is taken
 * up.
 *
 * @param width how far the command moves before the valve follows it the other way
 * @param start where the valve stands in that slack when a run begins, from −1 to 1
 */
public record Play(double width, double start) {
  public static final Play NONE = new Play(0, 0);

  /** The valve's position at a run's first row. */
  public double first(double command) {
    return command + start * width / 2;
  }

  /** Its position after a command. */
  public double next(double position, double command) {
    return next(width, position, command);
  }

  /** The same for play of some width. */
  public static double next(double width, double position, double command) {
    return Math.max(command - width / 2, Math.min(command + width / 2, position));
  }

  /** Its position at each row. */
  public double[] follow(double[] commands, int[] runs) {
    if (width == 0) {
      return commands;
    }
    double[] positions = new double[commands.length];
    for (int run = 0; run + 1 < runs.length; run++) {
      for (int row = runs[run]; row < runs[run + 1]; row++) {
        positions[row] =
            row == runs[run] ? first(commands[row]) : next(positions[row - 1], commands[row]);
      }
    }
    return positions;
  }
}
