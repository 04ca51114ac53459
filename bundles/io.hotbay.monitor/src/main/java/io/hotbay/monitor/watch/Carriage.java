package io.hotbay.monitor.watch;

/**
 * How a GOOSE or SV message travelled.
 *
 * @param routed whether it came in UDP, and so has IP addresses in place of MAC addresses
 * @param destination empty where the capture does not hold it
 * @param vlan 0 if it had no tag, or one for its priority only
 */
public record Carriage(boolean routed, String source, String destination, int vlan, int appId, boolean simulated) {}
