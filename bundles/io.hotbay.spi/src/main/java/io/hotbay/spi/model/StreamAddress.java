package io.hotbay.spi.model;

/**
 * Where a GOOSE or SV stream goes.
 *
 * @param mac the destination, its first octet in bits 47 to 40
 */
public record StreamAddress(String subNetwork, long mac, int appId, int vlanId, int vlanPriority) {}
