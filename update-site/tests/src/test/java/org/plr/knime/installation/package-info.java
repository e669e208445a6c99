/** Tests of the extension as a user installs and runs it: p2 director and batch application. */
@NullMarked
package org.plr.knime.installation;

import org.jspecify.annotations.NullMarked;
