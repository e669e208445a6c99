/** Builds, runs, saves and reloads workflows inside KNIME for the tests. */
@NullMarked
package org.plr.knime.tests.harness;

import org.jspecify.annotations.NullMarked;
