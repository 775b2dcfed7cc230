/** The routes and times of an idle machine. */
@NullMarked
package nsim.engine.internal.survey;

import org.jspecify.annotations.NullMarked;
