package nsim.engine.internal.stats;

import java.io.Serializable;
import java.util.List;

/** The bytes that one link carried in each interval of the coarse timeline. */
public record LinkProfile(LinkUsage link, List<Long> bytes) implements Serializable {}
