package nsim.engine.pdes.internal.cluster;

import java.nio.ByteBuffer;

/** What a model sends between operating-system processes besides inputs, with each window's. */
public interface Parcels {
  /** Removes what has gathered for a process since the last window; it may be empty. */
  ByteBuffer takeFor(int peer);

  /** Takes a parcel that is not empty, before any input that was sent with it. */
  void accept(ByteBuffer parcel);
}
