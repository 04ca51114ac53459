/** The HTTPS listener and its certificate. */
@NullMarked
package io.hotbay.web.server;

import org.jspecify.annotations.NullMarked;
