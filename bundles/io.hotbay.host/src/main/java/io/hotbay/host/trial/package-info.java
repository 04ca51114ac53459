/** What can be learnt of a vendor's bundles without running any of their code. */
@NullMarked
package io.hotbay.host.trial;

import org.jspecify.annotations.NullMarked;
