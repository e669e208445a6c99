/** The JSON of the model file, its checksum and its versions. */
@NullMarked
package org.plr.knime.core.table.internal.store;

import org.jspecify.annotations.NullMarked;
