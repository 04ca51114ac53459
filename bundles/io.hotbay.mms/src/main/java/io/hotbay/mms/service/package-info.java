/** MMS itself (ISO 9506-2), with its services mapped to an IED as IEC 61850-8-1 has it. */
@NullMarked
package io.hotbay.mms.service;

import org.jspecify.annotations.NullMarked;
