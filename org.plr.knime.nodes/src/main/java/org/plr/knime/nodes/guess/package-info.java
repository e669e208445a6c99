/** What a new node takes a table to mean. It guesses well or not at all. */
@NullMarked
package org.plr.knime.nodes.guess;

import org.jspecify.annotations.NullMarked;
