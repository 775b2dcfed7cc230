package nsim.engine.internal.stats;

/** The bytes that one link carried in each interval of the coarse timeline. */
@SuppressWarnings("ArrayRecordComponent") // Never compared; boxed numbers cross processes slowly.
public record LinkProfile(LinkUsage link, long[] bytes) {}
