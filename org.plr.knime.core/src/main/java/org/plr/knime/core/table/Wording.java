package org.plr.knime.core.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How an application names its settings to the user. This library's messages name one in the form
 * {@code the option "out of order"}, after the command line's option.
 */
@FunctionalInterface
public interface Wording {
  /** Leaves messages as they are. */
  Wording PLAIN = name -> "the option \"" + name + "\"";

  /** What stands in a message for the setting of this name, such as "out of order". */
  String option(String name);

  /** A warning or an error in the application's words. */
  default String reword(String message) {
    return Pattern.compile("([Tt])he option \"([a-z -]+)\"")
        .matcher(message)
        .replaceAll(
            found -> {
              String named = option(found.group(2));
              return Matcher.quoteReplacement(
                  named.startsWith("the ") ? found.group(1) + named.substring(1) : named);
            });
  }
}
