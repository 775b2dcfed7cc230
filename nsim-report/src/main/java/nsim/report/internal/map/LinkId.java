package nsim.report.internal.map;

import nsim.engine.internal.stats.LinkUsage;
import nsim.io.internal.read.result.ResultRow;
import org.jspecify.annotations.Nullable;

/** One direction of a cable, as the result files name it. */
public record LinkId(LinkUsage.Kind kind, int from, int to, int port) {
  public static LinkId of(ResultRow row) {
    LinkUsage.Kind kind =
        switch (row.word("kind")) {
          case "injection" -> LinkUsage.Kind.INJECTION;
          case "network" -> LinkUsage.Kind.NETWORK;
          case "ejection" -> LinkUsage.Kind.EJECTION;
          default -> throw row.refuse("kind", "'" + row.text("kind") + "' is no kind of link");
        };
    return new LinkId(kind, row.count("from"), row.count("to"), row.count("port"));
  }

  public boolean isNetwork() {
    return kind == LinkUsage.Kind.NETWORK;
  }

  /** The router that sends on it, or that its node is attached to. */
  int router() {
    return kind == LinkUsage.Kind.INJECTION ? to : from;
  }

  /** The node of a link that has one. */
  int node() {
    return kind == LinkUsage.Kind.INJECTION ? from : to;
  }

  /** A record's own hash would give a grid's links few distinct values. */
  @Override
  public int hashCode() {
    return ((from * 1_000_003 + to) * 8191 + port) * 3 + (isNetwork() ? 0 : 1);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LinkId link
        && kind == link.kind
        && from == link.from
        && to == link.to
        && port == link.port;
  }
}
