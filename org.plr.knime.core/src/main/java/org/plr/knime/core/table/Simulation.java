package org.plr.knime.core.table;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.internal.run.SimulatedRows;
import org.plr.knime.core.table.internal.support.Header;

/**
 * Runs a model free on a table: each column is worked out from the inputs alone, and compared with
 * what was measured. See {@link SeriesModel#simulator}. Immutable.
 */
public final class Simulation {
  private final TableSettings settings;
  private final TableRun run;

  private Simulation(TableSettings settings, TableRun run) {
    this.settings = settings;
    this.run = run;
  }

  /** Takes settings as {@link TableRun#resume} does. Refuses a model without inputs. */
  public static Simulation of(TableModel model, TableSettings settings) {
    requireInputs(model.settings().model());
    return new Simulation(settings, TableRun.scoreWith(model, settings, SeriesModel::simulator));
  }

  private static void requireInputs(Settings model) {
    if (model.inputs().isEmpty()) {
      throw new InvalidInputException(
          "The model has no inputs, so there is nothing to simulate from; learn it again with at least one, or forecast with it.");
    }
  }

  /** The columns that a simulation appends to a table, named so that none collides with its own. */
  public static List<Column> appended(TableSettings settings, Collection<String> existingNames) {
    requireInputs(settings.model());
    Header header = new Header();
    settings.modelledColumns().forEach(name -> header.number(name + "_simulated", name + "_error"));
    Set<String> taken = new HashSet<>(existingNames);
    return header.columns().stream().map(column -> Header.uniqueIn(column, taken)).toList();
  }

  /** As {@link TableRun#threads}. */
  public Simulation threads(int count) {
    return new Simulation(settings, run.threads(count));
  }

  /** As {@link TableRun#wording}. */
  public Simulation wording(Wording words) {
    return new Simulation(settings, run.wording(words));
  }

  /** As {@link TableRun#run}, but each row is written with the cells of {@link #appended}. */
  public <R, X extends Exception> SimulationResult run(Rows<R, X> rows) throws X {
    SimulatedRows<R, X> simulated = new SimulatedRows<>(rows, settings);
    return new SimulationResult(run.run(simulated), settings, simulated.fits());
  }
}
