package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.Regression;
import org.plr.knime.core.model.internal.identification.fit.Structure;
import org.plr.knime.core.model.internal.identification.fit.Structure.Extra;
import org.plr.knime.core.model.internal.identification.fit.Term;

/** The structures worth trying next for one input, each with its linear part fitted. */
final class Moves {
  private static final int MOST_ORDER = 10;
  private static final int MOST_TERMS = 3;
  private static final int GUESS_ROUNDS = 3;

  /** What a scan must take off the deviance to be worth a fit. */
  private static final double PROMISING = 6;

  private final Fitted current;
  private final Regression regression;
  private final Structure structure;
  private final Term term;
  private final int least;
  private final List<Fitted> moves = new ArrayList<>();

  private Moves(Fitted current) {
    this.current = current;
    regression = current.regression();
    structure = current.structure();
    term = structure.terms().get(0);
    least = current.experiment().leastDelay(term.input());
  }

  /** All terms of the fit must belong to one input. */
  static List<Fitted> from(Fitted current) {
    Moves all = new Moves(current);
    DelayScan left = new DelayScan(current, all.term.input());
    DelayScan.Find echo = better(left.immediate(), left.lagged());
    if (all.term.order() <= 2) {
      all.addFreshStarts();
    }
    all.addNumerators();
    all.addParallel(echo);
    if (isLate(all.term, current.experiment())) {
      all.addPoles(echo.term().delay());
      all.addIntegratorForSlowLag();
    }
    return all.moves;
  }

  /** Whether any of a term's effect comes after the first lag, so that it may well have poles. */
  static boolean isLate(Term term, Experiment experiment) {
    return term.isDynamic() || term.delay() > experiment.leastDelay(term.input()) + 1;
  }

  private static DelayScan.Find better(DelayScan.Find one, DelayScan.Find other) {
    return one.gain() >= other.gain() ? one : other;
  }

  private void addFreshStarts() {
    Structure bare = structure.withTerms(List.of());
    DelayScan scan = new DelayScan(regression.fit(bare), term.input());
    Term immediate = scan.immediate().term();
    if (term.isDynamic() || immediate.delay() != term.delay()) {
      add(bare.plus(immediate));
    }
    DelayScan.Find lagged = scan.lagged();
    add(bare.plus(lagged.term()));
    if (lagged.gain() > PROMISING && lagged.term().lattice().memory() > 1.5) {
      add(bare.plus(lagged.term()).with(Extra.START_STATE, !bare.has(Extra.START_STATE)));
    }
    DelayScan.Find integrator = scan.integrator();
    if (integrator.gain() > Math.max(PROMISING, lagged.gain() / 3) && !term.isIntegrating()) {
      addIntegrator(integrator.term());
    }
  }

  private void addIntegrator(Term integrator) {
    Structure alone =
        structure
            .withTerms(List.of(integrator))
            .with(Extra.RUN_LEVELS, current.experiment().runCount() > 1);
    add(alone.with(Extra.TREND, false));
    add(alone.with(Extra.TREND, true));
  }

  private void addNumerators() {
    int taps = term.taps().length;
    if (taps < term.order() + 3) {
      add(term.withTaps(taps + 1));
      if (term.delay() >= least + 1) {
        add(term.withTaps(taps + 1).withDelay(term.delay() - 1));
      }
    }
    if (taps > 1) {
      add(term.withTaps(taps - 1));
      add(term.withTaps(taps - 1).withDelay(term.delay() + 1));
    }
  }

  private void addParallel(DelayScan.Find echo) {
    if (echo.gain() > PROMISING && structure.terms().size() < MOST_TERMS) {
      add(structure.plus(echo.term()));
    }
    for (int index = 0; index < structure.terms().size() && structure.terms().size() > 1; index++) {
      List<Term> fewer = new ArrayList<>(structure.terms());
      fewer.remove(index);
      add(structure.withTerms(fewer));
    }
  }

  /** A low order passes off a second lag, or an inverse response, as dead time. */
  private void addPoles(double echoDelay) {
    int order = term.order();
    double slack = term.delay() - least;
    double lag = Math.max(0.5, order == 0 ? slack / 4 : term.lattice().memory() / (3 * order));
    if (order < MOST_ORDER && term.taps().length <= Math.max(1, order)) {
      double shorter = Math.max(0.5, Math.min(lag, slack));
      add(term.withLag(shorter).withDelay(Math.max(least, term.delay() - shorter)));
    }
    double[] delays =
        DoubleStream.of(
                term.delay(),
                term.delay() - Math.min(slack / 2, 1.5 * lag),
                term.delay() - 4 * lag,
                Math.min(echoDelay, term.delay()),
                order > 1 || slack < 12 * lag ? least : term.delay())
            .map(delay -> Math.max(least, Math.floor(delay)))
            .distinct()
            .toArray();
    Term grown = term;
    for (int more = order + 1; more <= Math.min(MOST_ORDER, order + 2); more++) {
      grown = grown.withLag(lag).withTaps(Math.max(more, term.taps().length));
      addGuess(grown, delays);
    }
  }

  private void addIntegratorForSlowLag() {
    if (!term.isIntegrating() && term.lattice().memory() > current.experiment().length() / 4.0) {
      Term integrator = Term.immediate(term.input(), term.delay()).withIntegrator();
      addIntegrator(term.order() > 1 ? integrator.withLag(2 + term.delay() / 4) : integrator);
    }
  }

  /** Guesses the poles of the input's one term at each delay, and keeps the best. */
  private void addGuess(Term shape, double... delays) {
    double[] part = current.residual().clone();
    for (int index = 0; index < structure.terms().size(); index++) {
      Vectors.add(part, 1, current.share(index));
      Vectors.add(part, 1, current.transientOf(index, part.length));
    }
    DoubleStream.of(delays)
        .mapToObj(delay -> structure.withTerms(List.of(shape.withDelay(delay))))
        .map(start -> regression.fit(SteiglitzMcBride.of(regression, start, part, GUESS_ROUNDS)))
        .min(Comparator.comparingDouble(Fitted::variance))
        .ifPresent(moves::add);
  }

  private void add(Term first) {
    add(structure.withTerm(0, first));
  }

  private void add(Structure move) {
    moves.add(regression.fit(move));
  }
}
