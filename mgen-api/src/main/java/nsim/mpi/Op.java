package nsim.mpi;

import java.nio.ByteBuffer;
import java.util.function.BinaryOperator;
import nsim.mpi.internal.Arithmetic;
import nsim.mpi.internal.Element;
import nsim.mpi.internal.Layout;

/** A reduction: one of the constants of {@link MPI}, or a program's own. */
public final class Op {
  private final Object operation;
  private final boolean commutative;

  /** Makes a reduction of a function. Operands are in order of rank, commutative or not. */
  public Op(UserFunction function, boolean commute) {
    operation = function;
    commutative = commute;
  }

  /** For the simulator; programs use the constants. */
  public Op(Arithmetic arithmetic) {
    operation = arithmetic;
    commutative = true;
  }

  /** Tells whether it was declared commutative. */
  public boolean isCommutative() {
    return commutative;
  }

  /** Does nothing, since the garbage collector frees it. */
  public void free() {}

  /** Returns it as an operator on packed items of a region's type. */
  BinaryOperator<byte[]> on(Region like) {
    Layout layout = like.type().layout;
    if (operation instanceof Arithmetic arithmetic) {
      if (!arithmetic.appliesTo(layout)) {
        throw new MPIException(
            "%s: MPI.%s does not apply to this type of MPI.%s"
                .formatted(like.call(), arithmetic, layout.element()));
      }
      return (lower, higher) -> {
        arithmetic.apply(layout.element(), lower, higher);
        return higher;
      };
    }
    return (lower, higher) -> {
      if (higher.length == 0) return higher;
      int count = (int) (higher.length / layout.size());
      ByteBuffer inOut = unpack(higher, count, like);
      ((UserFunction) operation).call(unpack(lower, count, like), inOut, count, like.type());
      return new Region(like.call(), inOut, count, like.type()).pack();
    };
  }

  private static ByteBuffer unpack(byte[] packed, int count, Region like) {
    ByteBuffer items = Element.wrap(new byte[Math.toIntExact(like.type().layout.reach(count))]);
    new Region(like.call(), items, count, like.type()).store(packed);
    return items;
  }
}
