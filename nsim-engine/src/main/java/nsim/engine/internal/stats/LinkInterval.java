package nsim.engine.internal.stats;

import java.io.Serializable;

/**
 * One link over a stretch of time; the fields are those of {@link LinkUsage} and {@link Interval}.
 */
public record LinkInterval(
    long start,
    long end,
    LinkUsage.Kind kind,
    int from,
    int to,
    int port,
    int linkClass,
    long bytes,
    long buffered)
    implements Serializable {}
