package io.hotbay.core.app;

import io.hotbay.core.client.WriteService;
import io.hotbay.core.file.FileService;
import io.hotbay.core.retained.RetainedValues;
import io.hotbay.core.service.ServiceContext;
import java.util.Map;
import java.util.concurrent.Semaphore;

/**
 * The services of an IED that its nodes offer to applications.
 *
 * @param hardware what keeps two versions of a driver's task from running at once, by the task's name
 */
public record NodeServices(
        ServiceContext context,
        WriteService writes,
        FileService files,
        Map<String, Semaphore> hardware,
        RetainedValues retained) {}
