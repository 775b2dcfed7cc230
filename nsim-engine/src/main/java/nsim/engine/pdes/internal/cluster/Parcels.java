package nsim.engine.pdes.internal.cluster;

import java.nio.ByteBuffer;

/**
 * Carries a model's own data between operating-system processes, together with each window's
 * inputs. A parcel is the bytes for one process in one window. The network uses it for message
 * envelopes.
 */
public interface Parcels {
  /** Removes what has gathered for a process since the last window; it may be empty. */
  ByteBuffer takeFor(int peer);

  /** Takes a parcel that is not empty, before any input that was sent with it. */
  void accept(ByteBuffer parcel);
}
