package org.plr.knime.core.model.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.plr.knime.core.model.Split;
import org.plr.knime.core.model.internal.forecast.drivers.Driver;
import org.plr.knime.core.model.internal.forecast.pool.Scale;
import org.plr.knime.core.model.internal.plant.InputEffects;
import org.plr.knime.core.model.internal.response.Responses;
import org.plr.knime.core.model.internal.row.Evidence;

/** The inputs' effect as the plant's dynamic response has it. */
final class PlantModel implements DriverModel {
  private final Responses responses;
  private final int column;
  private final int kept;
  private final boolean dynamic;
  private final int firstRow;

  PlantModel(Evidence evidence, Responses responses, int column) {
    this.responses = responses;
    this.column = column;
    kept = evidence.history().size();
    Optional<InputEffects> past = responses.effects(column, List.of(), 0);
    dynamic = past.map(InputEffects::dynamic).orElse(false);
    firstRow = past.map(InputEffects::firstRow).orElse(0);
  }

  @Override
  public Effects effects(List<Driver> drivers, List<double[]> futureInputs, int[] closers) {
    return responses
        .effects(column, futureInputs, closers.length - kept)
        .map(found -> effects(found, drivers, closers))
        .orElseGet(() -> Effects.none(closers));
  }

  private Effects effects(InputEffects found, List<Driver> drivers, int[] closers) {
    List<Effects.Part> parts = new ArrayList<>();
    for (int i = 0; i < drivers.size(); i++) {
      double[] own = i < found.byInput().length ? found.byInput()[i] : new double[closers.length];
      parts.add(
          new Effects.Part(Split.Kind.INPUT, drivers.get(i).name(), Effects.centred(own, kept)));
    }
    return new Effects(
        Scale.PLAIN,
        Effects.centred(found.share(), kept),
        parts,
        () -> Arrays.stream(found.variance()).map(Math::sqrt).toArray(),
        closers);
  }

  @Override
  public boolean isDynamic() {
    return dynamic;
  }

  @Override
  public OptionalInt firstRow() {
    return OptionalInt.of(firstRow);
  }
}
