package nsim.engine.pdes.internal.conservative;

import nsim.engine.pdes.internal.Kernel;

/**
 * Whenever a partition can promise more, it tells every partition downstream, with or without mail
 * (Wada and Neo, "Parallel Logic Simulation Using Speculative Null Message", section 2.1).
 */
public final class NullMessage extends ChannelClocks {
  public NullMessage(Kernel kernel) {
    super(kernel);
  }

  @Override
  boolean sendsNullMessage(PartitionLink link, long promise) {
    return true;
  }
}
