package org.plr.knime.core.table.internal.time;

import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A period written as two stamps, such as "01.03.2023 00:00 - 01.03.2023 01:00". */
record StampRange(String start, String joint, String end) {
  private static final Pattern JOINT =
      Pattern.compile("\\h+(?:-|to|bis)\\h+|\\h*[–—]\\h*|/(?=\\d{4}-\\d\\d-)");

  /** The two sides of a text, whether or not they are stamps; null if it has no joint. */
  static @Nullable StampRange in(String text) {
    boolean mayBe = text.length() > 10 || text.indexOf('–') > 0;
    Matcher joint = mayBe ? JOINT.matcher(text) : null;
    return joint != null && joint.find()
        ? new StampRange(
            text.substring(0, joint.start()), joint.group(), text.substring(joint.end()))
        : null;
  }

  /** The end of another period that is as long as the one from {@code from} to {@code to}. */
  static Stamp endOf(Stamp start, Stamp from, Stamp to) {
    if (!to.hasDate()) {
      return start.at(
          start.local().plusSeconds(Math.floorMod(to.whole() - from.whole(), Stamp.DAY)));
    }
    double days = to.since(from) / Stamp.DAY;
    long months = days < 27 ? 0 : Math.round(days / 30.44);
    Duration beyond = Duration.between(from.local().plusMonths(months), to.local());
    return start.at(start.local().plusMonths(months).plus(beyond));
  }
}
