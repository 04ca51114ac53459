/** Users, logins, roles and the audit log. */
@NullMarked
package io.hotbay.host.access;

import org.jspecify.annotations.NullMarked;
