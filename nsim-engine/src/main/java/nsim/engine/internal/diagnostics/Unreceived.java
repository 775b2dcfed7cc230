package nsim.engine.internal.diagnostics;

import java.io.Serializable;

/** A message that reached its rank, which never received it. */
public record Unreceived(int sender, int receiver, int tag, long bytes, boolean collective)
    implements Serializable {}
