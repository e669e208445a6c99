package org.plr.knime.nodes.identifier;

import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.util.BooleanReference;
import org.plr.knime.nodes.port.ModelPortSpec;
import org.plr.knime.nodes.webui.ModelFileSource;

/** The sections of SRDF Identifier's dialog, and when they and their options apply. */
final class IdentifierLayout {
  private IdentifierLayout() {}

  @Section(title = "Stored Model")
  @Effect(predicate = Resumes.class, type = EffectType.SHOW)
  interface StoredModel {}

  @Section(title = "Series")
  @After(StoredModel.class)
  @Effect(predicate = Resumes.class, type = EffectType.HIDE)
  interface Series {}

  @Section(title = "Groups and Time")
  @After(Series.class)
  @Effect(predicate = ChoosesRows.class, type = EffectType.SHOW)
  interface GroupsAndTime {}

  @Section(title = "Model")
  @After(GroupsAndTime.class)
  @Effect(predicate = Resumes.class, type = EffectType.HIDE)
  interface Model {}

  @Section(title = "Intervals and Anomalies")
  @After(Model.class)
  @Effect(predicate = Resumes.class, type = EffectType.HIDE)
  interface Intervals {}

  @Section(title = "Filter")
  @After(Intervals.class)
  @Advanced
  @Effect(predicate = Resumes.class, type = EffectType.HIDE)
  interface Filter {}

  @Section(title = "Report")
  @After(Filter.class)
  @Advanced
  interface Report {}

  @Section(title = "Model Files")
  @After(Report.class)
  @Advanced
  interface ModelFiles {}

  @Section(title = "Execution")
  @After(ModelFiles.class)
  @Advanced
  interface Running {}

  static final class KindRef implements ParameterReference<IdentifierParameters.Kind> {}

  static final class MemoryRef implements ParameterReference<IdentifierParameters.Memory> {}

  static final class BaselineRef implements ParameterReference<IdentifierParameters.Level> {}

  static final class OverridesRows implements BooleanReference {}

  static final class IsRaw implements BooleanReference {}

  static final class Resumes implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getConstant(input -> ModelPortSpec.at(input).isPresent())
          .or(i.getPredicate(ModelFileSource.IsChosen.class));
    }
  }

  static final class ChoosesRows implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return not(i.getPredicate(Resumes.class)).or(i.getPredicate(OverridesRows.class));
    }
  }

  static final class HasBasis implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getConstant(input -> input.getInPortSpec(IdentifierNodeModel.BASIS).isPresent());
    }
  }

  static final class HasFixedPoles implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getPredicate(HasBasis.class)
          .or(i.getEnum(KindRef.class).isOneOf(IdentifierParameters.Kind.INNOVATIONS));
    }
  }

  static final class HasBaseline implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getPredicate(HasFixedPoles.class).and(not(i.getPredicate(IsRaw.class)));
    }
  }

  static final class HasSeason implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      EffectPredicate seasonal =
          i.getEnum(BaselineRef.class).isOneOf(IdentifierParameters.Level.SEASON);
      return not(i.getPredicate(HasFixedPoles.class))
          .or(i.getPredicate(HasBaseline.class).and(seasonal));
    }
  }

  static final class MemoryInRows implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getEnum(MemoryRef.class).isOneOf(IdentifierParameters.Memory.ROWS);
    }
  }

  static final class MemoryAsFactor implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getEnum(MemoryRef.class).isOneOf(IdentifierParameters.Memory.FORGETTING_FACTOR);
    }
  }
}
