package io.hotbay.web.monitoring;

import java.util.Comparator;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.felix.hc.api.Result;
import org.apache.felix.hc.api.ResultLog;
import org.apache.felix.hc.api.execution.HealthCheckExecutionResult;
import org.apache.felix.hc.api.execution.HealthCheckExecutor;
import org.apache.felix.hc.api.execution.HealthCheckSelector;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Runs the Felix health checks that are tagged {@code hotbay}, a vendor's too. Any thread may call it. */
@Component(service = Health.class)
public final class Health {
    static final String TAG = "hotbay";

    /** How one check came out. */
    public record Check(String name, Result.Status status, List<String> messages) {}

    /** Every check, and the worst of their results. */
    public record Report(Result.Status status, List<Check> checks) {
        /** Returns whether the device does its work, if with a warning. */
        public boolean isServing() {
            return status == Result.Status.OK || status == Result.Status.WARN;
        }
    }

    private final HealthCheckExecutor executor;

    @Activate
    public Health(@Reference HealthCheckExecutor executor) {
        this.executor = executor;
    }

    /** Returns results that are a second old at most. */
    public Report report() {
        List<Check> checks = executor.execute(HealthCheckSelector.tags(TAG)).stream()
                .map(Health::checkOf)
                .sorted(Comparator.comparing(Check::name))
                .toList();
        return new Report(
                checks.stream()
                        .map(Check::status)
                        .max(Comparator.naturalOrder())
                        .orElse(Result.Status.TEMPORARILY_UNAVAILABLE),
                checks);
    }

    private static Check checkOf(HealthCheckExecutionResult execution) {
        Result result = execution.getHealthCheckResult();
        return new Check(
                execution.getHealthCheckMetadata().getTitle(),
                result.getStatus(),
                StreamSupport.stream(result.spliterator(), false)
                        .filter(entry -> !entry.isDebug())
                        .map(ResultLog.Entry::getMessage)
                        .toList());
    }
}
