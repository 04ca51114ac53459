package io.hotbay.api;

import org.osgi.annotation.versioning.ProviderType;

/**
 * A process value that an application drives. The first bundle to set it owns it; when that bundle goes and no
 * successor comes, the value turns questionable and old. Setting what another bundle owns throws
 * {@link IllegalStateException}. Any thread may call it.
 */
@ProviderType
public interface Output extends Signal {
    /** Changes the quality and keeps the value. */
    void setQuality(Quality quality);
}
