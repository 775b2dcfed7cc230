package nsim.engine.internal.machine;

/**
 * A configuration key that every machine has.
 *
 * @param defaultText its default as a user would type it, or in words where other keys decide it
 */
public record Key<T>(String name, ValueType<T> type, String defaultText) {
  /** The same value for one class of link, such as {@code link.global.latency}. */
  public Key<T> ofClass(String linkClass) {
    return new Key<>("link." + linkClass + name.substring(name.indexOf('.')), type, name);
  }
}
