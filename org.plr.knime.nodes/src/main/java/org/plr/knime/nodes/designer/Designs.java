package org.plr.knime.nodes.designer;

import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;

/** Which options of a set of poles apply to which design. */
final class Designs {
  private Designs() {}

  static final class DesignRef implements ParameterReference<PoleSet.Design> {}

  /** Holds for some designs. */
  abstract static class For implements EffectPredicateProvider {
    private final PoleSet.Design[] designs;

    For(PoleSet.Design... designs) {
      this.designs = designs;
    }

    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getEnum(DesignRef.class).isOneOf(designs);
    }
  }

  static final class ForRange extends For {
    ForRange() {
      super(PoleSet.Design.TIME_CONSTANTS);
    }
  }

  static final class ForRealPoles extends For {
    ForRealPoles() {
      super(PoleSet.Design.TIME_CONSTANTS, PoleSet.Design.REPEATED);
    }
  }

  static final class ForOneTimeConstant extends For {
    ForOneTimeConstant() {
      super(PoleSet.Design.REPEATED, PoleSet.Design.OSCILLATION);
    }
  }

  static final class ForCycles extends For {
    ForCycles() {
      super(PoleSet.Design.OSCILLATION, PoleSet.Design.SEASON);
    }
  }

  static final class ForOscillation extends For {
    ForOscillation() {
      super(PoleSet.Design.OSCILLATION);
    }
  }

  static final class ForSeason extends For {
    ForSeason() {
      super(PoleSet.Design.SEASON);
    }
  }

  static final class ForTyped extends For {
    ForTyped() {
      super(PoleSet.Design.TYPED);
    }
  }

  static final class ForTable extends For {
    ForTable() {
      super(PoleSet.Design.TABLE);
    }
  }

  static final class ForListed extends For {
    ForListed() {
      super(PoleSet.Design.LISTED);
    }
  }
}
