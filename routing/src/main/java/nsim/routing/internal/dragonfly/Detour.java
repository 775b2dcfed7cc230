package nsim.routing.internal.dragonfly;

import nsim.topology.internal.dragonfly.Dragonfly;

/** When a packet between two groups goes by way of a third. */
enum Detour {
  NEVER,
  ALWAYS,
  WHEN_BUSY;

  /** The most global cables on a route. */
  int globalHops(Dragonfly dragonfly) {
    return Math.min(dragonfly.groups() - 1, this == NEVER ? 1 : 2);
  }
}
