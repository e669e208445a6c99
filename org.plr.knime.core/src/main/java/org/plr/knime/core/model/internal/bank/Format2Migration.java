package org.plr.knime.core.model.internal.bank;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.bank.plans.EarlierPlans;

/**
 * Cuts an automatic bank of format 2 down to today's. The members that today's lacks go, the long
 * lags keep their leading states, and all others go on with what they have learnt.
 */
public final class Format2Migration {
  private final StateExchange bank;
  private final Map<String, Recipe> today;

  private Format2Migration(Blueprint blueprint, StateExchange bank) {
    this.bank = bank;
    today = blueprint.recipes().stream().collect(Collectors.toMap(Recipe::key, recipe -> recipe));
  }

  /** Edits the entries of a bank that are about to be restored. */
  public static void apply(Blueprint blueprint, StateExchange bank) {
    Format2Migration migration = new Format2Migration(blueprint, bank);
    List<Recipe> stored =
        AutomaticRecipes.of(blueprint.settings(), EarlierPlans.format2(blueprint.settings()));
    stored.forEach(migration::migrateMember);
    for (int column = 0; column < blueprint.settings().columns().size(); column++) {
      migration.migrateColumn(column, stored);
    }
  }

  /** A filter that is stored on its own starts afresh if it ran with another number of states. */
  private void migrateMember(Recipe stored) {
    Recipe kept = today.get(stored.key());
    StateExchange filter = bank.part(stored.key() + ".filter");
    if (kept == null) {
      bank.discard(stored.key());
    } else if (kept.order() != stored.order() || filter.has("youngRows")) {
      bank.discard(stored.key() + ".filter");
      StateExchange.save(kept.newFilter()::exchange)
          .forEach((name, atRest) -> filter.edit(name, unused -> atRest));
    }
  }

  private void migrateColumn(int column, List<Recipe> stored) {
    List<Recipe> offering = stored.stream().filter(each -> each.predicts(column)).toList();
    cut("mixer" + column + ".regrets", offering, recipe -> recipe.candidates().size());

    // The srdf engine stores the filters on a column's own past end to end, the long lags last.
    String owner = "column" + column + ".";
    List<Recipe> own = offering.stream().filter(each -> each.key().startsWith(owner)).toList();
    if (bank.has(owner + "peaks")) {
      migrateOwnPast(owner, own);
    }
  }

  private void migrateOwnPast(String owner, List<Recipe> own) {
    ToIntFunction<Recipe> withSpare = recipe -> recipe.order() + 1;
    Recipe longLags = own.get(own.size() - 1);
    double[] all =
        bank.list(owner + "filters.whitenedCoefficients", new double[0], Integer.MAX_VALUE);
    cut(owner + "peaks", own, recipe -> 1);
    cut(owner + "filters.driveEnergy", own, recipe -> 1);
    for (String name :
        List.of(owner + "filters.whitenedState", owner + "filters.whitenedCoefficients")) {
      cut(name, own, withSpare);
      // After its states, each filter has a spare element that is zero.
      bank.edit(name, left -> Arrays.copyOf(Arrays.copyOf(left, left.length - 1), left.length));
    }
    // What the dropped states explained is unexplained now.
    int dropped = longLags.order() - kept(longLags, Recipe::order);
    int from = all.length - 1 - dropped;
    bank.edit(
        owner + "filters.driveEnergy",
        energies -> {
          energies[energies.length - 1] += Vectors.dot(all, from, all, from, dropped);
          return energies;
        });
    int reach = own.stream().mapToInt(each -> kept(each, withSpare)).sum();
    bank.edit(owner + "filters.reach", unused -> new double[] {reach});
  }

  /** Edits a list in which each member in turn has so many numbers. */
  private void cut(String name, List<Recipe> members, ToIntFunction<Recipe> size) {
    bank.edit(
        name,
        numbers -> {
          if (numbers.length != members.stream().mapToInt(size).sum()) {
            throw bank.refuse(name, "has too many or too few numbers");
          }
          DoubleStream.Builder left = DoubleStream.builder();
          int from = 0;
          for (Recipe member : members) {
            Arrays.stream(numbers, from, from + kept(member, size)).forEach(left);
            from += size.applyAsInt(member);
          }
          return left.build().toArray();
        });
  }

  private int kept(Recipe stored, ToIntFunction<Recipe> size) {
    Recipe kept = today.get(stored.key());
    return kept == null ? 0 : size.applyAsInt(kept);
  }
}
