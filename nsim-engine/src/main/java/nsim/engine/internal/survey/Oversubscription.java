package nsim.engine.internal.survey;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Rate;
import nsim.topology.internal.Measurable;
import nsim.topology.internal.Uplinks;

/** How much more the NICs' cables into some part of a machine carry than the cables out of it. */
public record Oversubscription(Machine machine, Uplinks uplinks) {
  /** From the routers with nodes outwards. A topology that does not say has none. */
  public static List<Oversubscription> of(Machine machine) {
    if (!(machine.fabric().plane() instanceof Measurable measurable)) return List.of();
    return measurable.uplinks().stream().map(part -> new Oversubscription(machine, part)).toList();
  }

  private long nicCables() {
    return uplinks.nodes() * machine.fabric().nics().cablesPerEndpoint();
  }

  /** Takes the rate at which each NIC sends. */
  double ratioAt(Rate nicRate) {
    double outwards = 0;
    for (Map.Entry<String, Long> cables : new TreeMap<>(uplinks.cables()).entrySet()) {
      outwards +=
          machine.links().named(cables.getKey()).bandwidth().approximately()
              * (double) cables.getValue();
    }
    return nicRate.approximately() * (double) nicCables() / outwards;
  }

  public double ratio() {
    return ratioAt(machine.links().node().bandwidth());
  }

  /** As in "8:1 (a leaf has 64 NIC cables and 8 up)". */
  public String describe() {
    return "%s:1 (a %s has %d NIC cables and %d %s%s)"
        .formatted(
            new BigDecimal(ratio(), new MathContext(4)).stripTrailingZeros().toPlainString(),
            uplinks.part(),
            nicCables(),
            uplinks.allCables(),
            uplinks.direction(),
            machine.links().haveOneRate() ? "" : ", each at its own rate");
  }
}
