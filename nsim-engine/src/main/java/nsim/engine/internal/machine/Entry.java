package nsim.engine.internal.machine;

/**
 * One value as the user gave it.
 *
 * @param key the full key, such as {@code link.latency}
 * @param origin where it stands, such as {@code machine.yaml:7}
 */
public record Entry(String key, String text, String origin) {}
