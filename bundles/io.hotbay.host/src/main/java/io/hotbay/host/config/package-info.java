/** The runtime's own settings, and Configuration Admin behind all settings. */
@NullMarked
package io.hotbay.host.config;

import org.jspecify.annotations.NullMarked;
