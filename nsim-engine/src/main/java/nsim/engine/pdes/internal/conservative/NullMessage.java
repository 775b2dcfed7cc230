package nsim.engine.pdes.internal.conservative;

import nsim.engine.pdes.internal.Kernel;

/**
 * The null-message protocol. Whenever a partition can promise a later time, it tells every
 * partition that it may send to, whether or not it has inputs for it (Wada and Neo, "Parallel Logic
 * Simulation Using Speculative Null Message", section 2.1).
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
