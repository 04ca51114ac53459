package io.hotbay.scl;

import io.hotbay.spi.model.IedModel;
import java.util.List;

/**
 * What a file holds.
 *
 * @param ieds those that have a server, in the order of the file
 * @param clients the names of those that have none
 */
public record SclFile(List<IedModel> ieds, List<String> clients, List<Problem> problems) {}
