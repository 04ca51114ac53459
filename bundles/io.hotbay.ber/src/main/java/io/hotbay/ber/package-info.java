/** BER (X.690) and MMS Data (ISO 9506-2), without allocation. Each protocol that needs it embeds its own copy. */
@NullMarked
package io.hotbay.ber;

import org.jspecify.annotations.NullMarked;
