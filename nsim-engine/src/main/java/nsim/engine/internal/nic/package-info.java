/** Internal: messages to packets and back. A NIC's state lies in its router's. */
@NullMarked
package nsim.engine.internal.nic;

import org.jspecify.annotations.NullMarked;
