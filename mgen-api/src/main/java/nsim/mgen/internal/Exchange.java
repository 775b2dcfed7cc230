package nsim.mgen.internal;

import nsim.mgen.Message;

/**
 * One sendrecv whose arguments have been checked. Its ranks are world ranks, or {@link
 * nsim.mgen.Communicator#NO_RANK}, and it receives in the context of its label.
 */
public record Exchange(int destination, Label label, Message options, int source, int receiveTag) {}
