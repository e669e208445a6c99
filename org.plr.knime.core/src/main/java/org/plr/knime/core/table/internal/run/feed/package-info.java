/** The caller's rows as the models take them: with their series, stamp and numbers. */
@NullMarked
package org.plr.knime.core.table.internal.run.feed;

import org.jspecify.annotations.NullMarked;
