package nsim.cli.internal.program;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import nsim.mgen.MgenProgram;

/**
 * A program that is ready to run.
 *
 * @param maker makes one rank's instance
 * @param parameterNames all that it may read, if that is known before it runs
 * @param sharedFields the static fields that can change, and that all ranks share
 */
public record Program(
    String name,
    Callable<? extends MgenProgram> maker,
    Optional<List<String>> parameterNames,
    List<String> sharedFields) {}
