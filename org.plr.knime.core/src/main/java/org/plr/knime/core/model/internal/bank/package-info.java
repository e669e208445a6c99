/** The filters that predict one row ahead, their baselines and their weights. */
@NullMarked
package org.plr.knime.core.model.internal.bank;

import org.jspecify.annotations.NullMarked;
