package nsim.report.internal.map;

/** What one link did in a whole run: a row of links.csv, without its coordinates. */
public record LinkLoad(
    LinkId link, String dimension, double bytes, double utilization, double stallNanos) {}
