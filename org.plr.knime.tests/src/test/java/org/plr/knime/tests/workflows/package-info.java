/** Tests of the nodes working together, with KNIME's own nodes and with the command line. */
@NullMarked
package org.plr.knime.tests.workflows;

import org.jspecify.annotations.NullMarked;
