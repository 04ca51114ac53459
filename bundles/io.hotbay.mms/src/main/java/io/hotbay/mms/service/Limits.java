package io.hotbay.mms.service;

/**
 * The most that the server grants an association.
 *
 * @param pduSize the longest PDU, in octets
 * @param outstanding how many requests may be unanswered
 * @param nesting how deep the Data or the alternate access of a request may be
 * @param associations how many connections an IED may have
 */
public record Limits(int pduSize, int outstanding, int nesting, int associations) {}
