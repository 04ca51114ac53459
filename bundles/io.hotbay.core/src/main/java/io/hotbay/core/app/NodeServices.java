package io.hotbay.core.app;

import io.hotbay.core.client.WriteService;
import io.hotbay.core.file.FileService;
import io.hotbay.core.service.ServiceContext;

/** The services of an IED that its nodes offer to applications. */
public record NodeServices(ServiceContext context, WriteService writes, FileService files) {}
