/** Felix's Web Console, fitted with Hotbay's pages and made safe for text from strangers. */
@NullMarked
package io.hotbay.web.felix;

import org.jspecify.annotations.NullMarked;
