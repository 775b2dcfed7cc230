/**
 * The one way from inputs to a finished run: a {@link nsim.engine.internal.run.RunRequest} becomes
 * a {@link nsim.engine.internal.run.PreparedRun}, and then a {@link
 * nsim.engine.internal.run.FinishedRun}.
 */
@NullMarked
package nsim.engine.internal.run;

import org.jspecify.annotations.NullMarked;
