package nsim.engine.internal.nic;

import nsim.engine.internal.machine.Machine;

/**
 * What all NICs of a run go by.
 *
 * @param until packets whose tails come later are left out of the statistics
 * @param namesEveryPacket whether each packet must say which message it is from, as watching needs
 */
public record NicSettings(
    Machine machine,
    Workload workload,
    long seed,
    long until,
    boolean namesEveryPacket,
    LongMessages longMessages) {}
