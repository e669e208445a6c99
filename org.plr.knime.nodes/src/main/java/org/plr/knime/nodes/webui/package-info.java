/**
 * Every use of the API that KNIME marks as internal: dialogs, pages and the file chooser. When a
 * KNIME release changes that API, only this package has to follow.
 */
@NullMarked
package org.plr.knime.nodes.webui;

import org.jspecify.annotations.NullMarked;
