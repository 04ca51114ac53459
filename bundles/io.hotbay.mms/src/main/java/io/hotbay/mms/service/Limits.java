package io.hotbay.mms.service;

/**
 * The most that the server grants an association.
 *
 * @param pduSize the longest PDU, in octets
 * @param outstanding how many requests may be unanswered
 */
public record Limits(int pduSize, int outstanding) {}
