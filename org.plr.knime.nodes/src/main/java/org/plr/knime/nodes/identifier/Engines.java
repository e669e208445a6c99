package org.plr.knime.nodes.identifier;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.widget.choices.EnumChoicesProvider;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.model.Settings;
import org.plr.knime.nodes.port.BasisPortSpec;

/** Keeps the dialog's engine to those that take the chosen model. */
final class Engines {
  private Engines() {}

  /** Asks core which engines take the poles. */
  static final class Offered implements EnumChoicesProvider<FilterParameters.Algorithm> {
    private Supplier<ModelChoices.Kind> kind = () -> ModelChoices.Kind.AUTOMATIC;

    @Override
    public void init(StateProviderInitializer initializer) {
      initializer.computeBeforeOpenDialog();
      kind = initializer.computeFromValueSupplier(IdentifierLayout.KindRef.class);
    }

    @Override
    public List<FilterParameters.Algorithm> choices(NodeParametersInput input) {
      return Arrays.stream(FilterParameters.Algorithm.values())
          .filter(engine -> takes(engine, kind.get(), input))
          .toList();
    }
  }

  /** Goes back to SRDF when another model is chosen that the engine does not take. */
  static final class Fallback implements StateProvider<FilterParameters.Algorithm> {
    private Supplier<ModelChoices.Kind> kind = () -> ModelChoices.Kind.AUTOMATIC;
    private Supplier<FilterParameters.Algorithm> engine = () -> FilterParameters.Algorithm.SRDF;

    @Override
    public void init(StateProviderInitializer initializer) {
      kind = initializer.computeFromValueSupplier(IdentifierLayout.KindRef.class);
      engine = initializer.getValueSupplier(FilterParameters.AlgorithmRef.class);
    }

    @Override
    public FilterParameters.Algorithm computeState(NodeParametersInput input) {
      return takes(engine.get(), kind.get(), input)
          ? engine.get()
          : FilterParameters.Algorithm.SRDF;
    }
  }

  private static boolean takes(
      FilterParameters.Algorithm engine, ModelChoices.Kind kind, NodeParametersInput input) {
    ChannelPoles poles =
        input
            .getInPortSpec(IdentifierNodeModel.BASIS)
            .map(spec -> ((BasisPortSpec) spec).poles())
            .orElseGet(() -> ModelParameters.poles(kind, false));
    try {
      Settings.forColumns(List.of("series"))
          .inputs(poles.inputs().size() == 0 ? List.of() : List.of("driver"))
          .poles(poles)
          .engine(Engine.valueOf(engine.name()))
          .build();
      return true;
    } catch (InvalidInputException refused) {
      return engine == FilterParameters.Algorithm.SRDF;
    }
  }
}
