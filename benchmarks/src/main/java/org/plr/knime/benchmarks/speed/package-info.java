/** The JMH suite: the time of one row in each engine and in its rivals. */
@NullMarked
package org.plr.knime.benchmarks.speed;

import org.jspecify.annotations.NullMarked;
