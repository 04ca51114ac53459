package io.hotbay.web.felix;

import io.hotbay.host.manage.Login;
import io.hotbay.host.manage.Role;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.apache.felix.webconsole.spi.SecurityProvider;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/**
 * Admits to Felix's console what {@link FelixPages} has passed on, and nothing else. The launcher names this provider as
 * required, so without it the console is not served at all, rather than to admin/admin.
 */
@Component(
        property = {SecurityProvider.PROPERTY_ID + "=hotbay", "service.ranking:Integer=2147483647"},
        configurationPolicy = ConfigurationPolicy.IGNORE)
public final class ConsoleSecurity implements SecurityProvider {
    @Override
    public @Nullable Object authenticate(HttpServletRequest request, HttpServletResponse response) {
        Object login = request.getAttribute(FelixPages.LOGIN);
        if (login == null) {
            response.setStatus(HttpServletResponse.SC_FORBIDDEN);
        }
        return login;
    }

    @Override
    public boolean authorize(Object user, String role) {
        return user instanceof Login login && login.may(Role.find(role).orElse(Role.ADMINISTRATOR));
    }

    @Override
    public void logout(HttpServletRequest request, HttpServletResponse response) {
        if (request.getAttribute(FelixPages.LOGIN) instanceof Login login) {
            login.close();
        }
    }
}
