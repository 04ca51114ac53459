package io.hotbay.spi.model;

import org.jspecify.annotations.Nullable;

/**
 * An ExtRef.
 *
 * @param node the node that it stands in
 * @param internalAddress its {@code intAddr}, which may be empty
 * @param source the reference of the data object or attribute that it names, or empty if it is unbound
 * @param block the stream that carries the source, or null if there is none
 */
public record InputModel(
        NodeModel node,
        String internalAddress,
        String source,
        @Nullable StreamBlock block) {}
