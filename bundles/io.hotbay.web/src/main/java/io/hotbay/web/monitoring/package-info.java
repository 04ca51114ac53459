/** Health checks and Prometheus metrics. */
@NullMarked
package io.hotbay.web.monitoring;

import org.jspecify.annotations.NullMarked;
