package org.plr.knime.core.table;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.plr.knime.core.model.Topic;
import org.plr.knime.core.table.internal.output.ModelWarnings;
import org.plr.knime.core.table.internal.series.SeriesSet;

/**
 * What a run warns of. The warnings of its models may take fits, so they wait until asked for.
 *
 * @param ofRows the faults of the table
 * @param learning false where rows were only scored, so that the models' own warnings are not new
 */
record RunWarnings(
    List<String> ofRows, SeriesSet model, Set<Topic> topics, boolean learning, Wording wording) {
  List<String> all() {
    List<String> ofModels =
        learning ? ModelWarnings.of(model, topics, (done, all) -> {}) : List.of();
    return Stream.concat(ofRows.stream(), ofModels.stream()).map(wording::reword).toList();
  }

  List<String> ofGroup(String group) {
    return ModelWarnings.ofSeries(model.settings(), model.find(group), topics).stream()
        .map(warning -> wording.reword(warning.message()))
        .toList();
  }
}
