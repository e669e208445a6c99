package org.plr.knime.core.table.internal.store;

import org.plr.knime.core.table.internal.support.Words;

/** Says why a file is not the document that was wanted, such as a "model". */
record Refusals(String what) {
  String foreign() {
    return "The file is not a " + what + " saved by PLR for KNIME, or is empty or cut short.";
  }

  String otherFormat(String format) {
    return format.startsWith("plr-")
        ? "The file has the format %s and holds no %s; choose a saved %s."
            .formatted(Words.quote(format), what, what)
        : foreign();
  }

  String newer(int version) {
    return "The saved %s has format version %s and comes from a newer release; this one reads up to version %s. Update PLR for KNIME."
        .formatted(what, version, FormatVersion.CURRENT);
  }

  String cutShort(int line) {
    return "The saved %s is cut short or damaged at line %s; copy or save it again."
        .formatted(what, line);
  }
}
