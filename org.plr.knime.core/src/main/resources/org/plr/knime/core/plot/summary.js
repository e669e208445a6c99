// The summary in plain words, with warnings and diagnostics.

function warningList(warnings) {
  return warnings?.length
    ? el(
        'ul.warnings',
        warnings.map(warning => el('li', warning)),
      )
    : null;
}

function summarySection(section) {
  return card(
    'Summary',
    null,
    section.sentences.map(sentence => el('p', sentence)),
    warningList(section.warnings),
    section.table && table(section.table),
  );
}
