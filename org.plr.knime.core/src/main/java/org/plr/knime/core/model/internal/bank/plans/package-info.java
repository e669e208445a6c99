/** Which members the automatic model has, in each format. */
@NullMarked
package org.plr.knime.core.model.internal.bank.plans;

import org.jspecify.annotations.NullMarked;
