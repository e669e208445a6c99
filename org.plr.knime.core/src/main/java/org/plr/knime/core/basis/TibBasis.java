package org.plr.knime.core.basis;

import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.Limit;

/** A triangular input balanced pair (A, b), held as a cascade of one section a pole. Immutable. */
public final class TibBasis {
  private final List<Pole> poles;
  private final int[] channelOfSection;
  private final int channels;

  private TibBasis(List<Pole> poles, int[] channelOfSection, int channels) {
    Limit.ORDER.check(poles.size());
    this.poles = List.copyOf(poles);
    this.channelOfSection = channelOfSection;
    this.channels = Limit.CHANNELS.check(channels);
  }

  /** A basis with one drive channel. */
  public static TibBasis of(Poles poles) {
    return of(List.of(poles));
  }

  /**
   * A basis with one drive channel for each list. The channels take turns, a pole or a conjugate
   * pair each, so that every leading part of the cascade is a sensible smaller basis.
   */
  public static TibBasis of(List<Poles> polesByChannel) {
    int order = Limit.ORDER.check(polesByChannel.stream().mapToLong(Poles::size).sum());
    List<Pole> poles = new ArrayList<>();
    int[] channelOfSection = new int[order];
    int[] taken = new int[polesByChannel.size()];
    while (poles.size() < order) {
      for (int channel = 0; channel < taken.length; channel++) {
        List<Pole> own = polesByChannel.get(channel).list();
        int turn = taken[channel] == own.size() ? 0 : own.get(taken[channel]).isReal() ? 1 : 2;
        for (int i = 0; i < turn; i++) {
          channelOfSection[poles.size()] = channel;
          poles.add(own.get(taken[channel]++));
        }
      }
    }
    return new TibBasis(poles, channelOfSection, taken.length);
  }

  /** The number of states, n. */
  public int order() {
    return poles.size();
  }

  /** The number of drive channels, p. */
  public int channels() {
    return channels;
  }

  /** The poles in cascade order. */
  public List<Pole> poles() {
    return poles;
  }

  /** The drive channel that a section listens to. */
  public int channel(int section) {
    return channelOfSection[section];
  }
}
