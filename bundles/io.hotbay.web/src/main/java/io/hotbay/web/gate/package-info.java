/** What every request passes: logins, roles, and protection against forgery. */
@NullMarked
package io.hotbay.web.gate;

import org.jspecify.annotations.NullMarked;
