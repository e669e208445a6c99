/**
 * The pages that the views and the report share, and the image of the responses.
 *
 * <p>A page is a list of sections. The {@code Section} classes here put their words and numbers
 * into JSON, and the scripts among this package's resources draw them with uPlot.
 */
@NullMarked
package org.plr.knime.core.plot;

import org.jspecify.annotations.NullMarked;
