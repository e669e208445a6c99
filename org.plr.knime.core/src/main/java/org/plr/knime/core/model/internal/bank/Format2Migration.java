package org.plr.knime.core.model.internal.bank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Baseline;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.bank.plans.EarlierPlans;

/**
 * Takes the members with fixed seasons out of an automatic bank of format 2, since the calendar has
 * replaced them. All other members go on with what they have learnt.
 */
public final class Format2Migration {
  private Format2Migration() {}

  /** Edits the entries of a bank that are about to be restored. */
  public static void apply(Settings settings, StateExchange bank) {
    List<Recipe> stored = AutomaticRecipes.of(settings, EarlierPlans.format2(settings));
    stored.stream().filter(Format2Migration::isGone).forEach(gone -> bank.discard(gone.key()));
    for (int column = 0; column < settings.columns().size(); column++) {
      String owner = "column" + column + ".";
      List<Recipe> offering = new ArrayList<>();
      for (Recipe recipe : stored) {
        if (recipe.predicts(column)) {
          offering.add(recipe);
        }
      }
      cut(bank, "mixer" + column + ".regrets", offering, recipe -> recipe.candidates().size());

      // The srdf engine stores the filters on a column's own past end to end.
      List<Recipe> own = offering.stream().filter(each -> each.key().startsWith(owner)).toList();
      cut(bank, owner + "peaks", own, recipe -> 1);
      cut(bank, owner + "filters.driveEnergy", own, recipe -> 1);
      cut(bank, owner + "filters.whitenedState", own, recipe -> recipe.order() + 1);
      cut(bank, owner + "filters.whitenedCoefficients", own, recipe -> recipe.order() + 1);
      int gone = own.stream().filter(Format2Migration::isGone).mapToInt(r -> r.order() + 1).sum();
      bank.edit(
          owner + "filters.reach", reach -> Arrays.stream(reach).map(r -> r - gone).toArray());
    }
  }

  private static boolean isGone(Recipe recipe) {
    return recipe.baseline() == Baseline.SEASON;
  }

  /** Edits a list in which each member in turn has so many numbers. */
  private static void cut(
      StateExchange bank, String name, List<Recipe> members, ToIntFunction<Recipe> size) {
    bank.edit(
        name,
        numbers -> {
          if (numbers.length != members.stream().mapToInt(size).sum()) {
            throw bank.refuse(name, "has too many or too few numbers");
          }
          double[] kept = new double[numbers.length];
          int from = 0;
          int count = 0;
          for (Recipe member : members) {
            int length = size.applyAsInt(member);
            System.arraycopy(numbers, from, kept, count, length);
            from += length;
            count += isGone(member) ? 0 : length;
          }
          return Arrays.copyOf(kept, count);
        });
  }
}
