package io.hotbay.api;

import java.util.function.Predicate;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A controllable data object. The runtime runs the control model, selection and the checks of mode and authority,
 * whichever protocol a command came by; the application decides and acts. Any thread may call it.
 *
 * @param <C> the command of its data class
 */
@ProviderType
public interface Control<C extends Command> {
    /**
     * Takes the commands. Without a handler they are refused.
     *
     * @throws IllegalStateException if the control has a handler already
     */
    Registration onOperate(CommandHandler<C> handler);

    /** Asks {@code released} before a select or operate that wants the interlocking checked; false refuses it. */
    Registration interlock(Predicate<C> released);

    /** Asks {@code synchronous} before an operate that wants synchronism checked; false refuses it. */
    Registration synchrocheck(Predicate<C> synchronous);
}
