package nsim.topology.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * The nodes of a full router, and its cables towards the rest of the machine.
 *
 * @param router what such a router is called, such as "leaf"
 * @param direction what its cables are called, such as "up"
 */
public record Uplinks(String router, int nodes, int cables, String direction) {
  /** As in "8:1 (a leaf has 64 NIC cables and 8 up)". */
  public String describe(int nicsPerNode) {
    long nicCables = (long) nodes * nicsPerNode;
    BigDecimal ratio =
        BigDecimal.valueOf(nicCables).divide(BigDecimal.valueOf(cables), new MathContext(4));
    return "%s:1 (a %s has %d NIC cables and %d %s)"
        .formatted(
            ratio.stripTrailingZeros().toPlainString(), router, nicCables, cables, direction);
  }
}
