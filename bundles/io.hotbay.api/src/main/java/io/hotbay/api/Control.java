package io.hotbay.api;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A controllable data object. The runtime runs the control model, selection and the checks of mode and authority,
 * whichever protocol a command came by; the application decides and acts. Any thread may call it.
 *
 * <p>A check that is cancelled is gone. One whose application stops without a successor refuses what it would have been
 * asked, until a bundle of the same name registers it again.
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

    /** Asks {@code objection} before every select with a value and every operate; a cause refuses it. */
    Registration veto(Function<C, Optional<Cause>> objection);
}
