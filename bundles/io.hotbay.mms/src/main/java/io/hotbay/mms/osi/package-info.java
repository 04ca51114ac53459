/** The layers between TCP and MMS: TPKT, COTP, session, presentation and ACSE. */
@NullMarked
package io.hotbay.mms.osi;

import org.jspecify.annotations.NullMarked;
