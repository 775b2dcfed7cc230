/** Turns result folders into one HTML page: words and tables here, charts in the page's scripts. */
@NullMarked
package nsim.report.internal;

import org.jspecify.annotations.NullMarked;
