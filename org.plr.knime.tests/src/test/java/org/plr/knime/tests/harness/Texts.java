package org.plr.knime.tests.harness;

import static org.junit.jupiter.api.Assertions.assertTrue;

/** Shorthands for the texts of settings and messages. */
public final class Texts {
  private static final int MOST_SHOWN = 600;

  private Texts() {}

  public static String[] names(String... names) {
    return names;
  }

  public static void assertContains(String part, String text) {
    assertTrue(
        text.contains(part),
        () -> "No \"" + part + "\" in: " + text.substring(0, Math.min(text.length(), MOST_SHOWN)));
  }
}
