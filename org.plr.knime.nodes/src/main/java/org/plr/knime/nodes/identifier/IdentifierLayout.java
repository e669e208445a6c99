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
import org.plr.knime.nodes.dialog.InputColumns;
import org.plr.knime.nodes.port.ModelPortSpec;
import org.plr.knime.nodes.webui.ModelFileSource;

/** The sections of SRDF Identifier's dialog, and when they and their options apply. */
final class IdentifierLayout {
  private IdentifierLayout() {}

  @Section(title = "Stored Model")
  @Effect(predicate = HasStoredModel.class, type = EffectType.SHOW)
  interface StoredModel {}

  @Section(title = "Columns")
  @After(StoredModel.class)
  @Effect(predicate = Resumes.class, type = EffectType.HIDE)
  interface Series {}

  @Section(title = "Time and Groups")
  @After(Series.class)
  @Effect(predicate = ChoosesRows.class, type = EffectType.SHOW)
  interface GroupsAndTime {}

  @Section(title = "Forecasts and Alarms")
  @After(GroupsAndTime.class)
  @Effect(predicate = Resumes.class, type = EffectType.HIDE)
  interface Forecasts {}

  @Section(title = "Missing Values")
  @After(Forecasts.class)
  interface Missing {}

  @Section(title = "Model")
  @After(Missing.class)
  @Advanced
  @Effect(predicate = Resumes.class, type = EffectType.HIDE)
  interface Model {}

  @Section(title = "Filter")
  @After(Model.class)
  @Advanced
  @Effect(predicate = Resumes.class, type = EffectType.HIDE)
  interface Filter {}

  @Section(title = "View")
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

  static final class KindRef implements ParameterReference<ModelChoices.Kind> {}

  static final class MemoryRef implements ParameterReference<ModelChoices.Memory> {}

  static final class BaselineRef implements ParameterReference<ModelChoices.Level> {}

  static final class OverridesRows implements BooleanReference {}

  static final class IsRaw implements BooleanReference {}

  static final class StartsWithoutFile implements BooleanReference {}

  static final class HasStoredModel implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getConstant(input -> ModelPortSpec.at(input).isPresent())
          .or(i.getPredicate(ModelFileSource.IsChosen.class));
    }
  }

  /** Holds if the options of a new model are never needed. */
  static final class Resumes implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      EffectPredicate mayStart =
          i.getPredicate(ModelFileSource.IsChosen.class)
              .and(i.getPredicate(StartsWithoutFile.class));
      return i.getPredicate(HasStoredModel.class).and(not(mayStart));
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
          .or(i.getEnum(KindRef.class).isOneOf(ModelChoices.Kind.INNOVATIONS));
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
      EffectPredicate seasonal = i.getEnum(BaselineRef.class).isOneOf(ModelChoices.Level.SEASON);
      return not(i.getPredicate(HasFixedPoles.class))
          .or(i.getPredicate(HasBaseline.class).and(seasonal));
    }
  }

  static final class SearchesResponses implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getPredicate(InputColumns.AreChosen.class)
          .and(not(i.getPredicate(HasFixedPoles.class)));
    }
  }

  static final class MemoryInRows implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getEnum(MemoryRef.class).isOneOf(ModelChoices.Memory.ROWS);
    }
  }

  static final class MemoryAsFactor implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getEnum(MemoryRef.class).isOneOf(ModelChoices.Memory.FORGETTING_FACTOR);
    }
  }
}
