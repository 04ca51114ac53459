package io.hotbay.console.shell;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;

/** One way to call a command, read from Gogo's annotations. */
record Usage(String usage, String description, List<Argument> arguments) {
    /** An option, whose name starts with a dash, or a plain argument. */
    record Argument(String name, String description) {}

    static Usage of(String command, Method method) {
        StringJoiner usage = new StringJoiner(" ").add(command);
        List<Argument> arguments = new ArrayList<>();
        for (java.lang.reflect.Parameter each : method.getParameters()) {
            Parameter option = each.getAnnotation(Parameter.class);
            String label = (each.isNamePresent() ? each.getName() : "argument").toUpperCase(Locale.ROOT);
            if (option != null) {
                String name = option.names()[option.names().length - 1];
                boolean flag = !option.presentValue().equals(Parameter.UNSPECIFIED);
                usage.add('[' + name + (flag ? "" : ' ' + label) + ']');
                String description = descriptionOf(each);
                arguments.add(new Argument(
                        name, description.isEmpty() && name.equals("--json") ? "print JSON" : description));
            } else if (each.getType() != CommandSession.class) {
                usage.add(label + (each.getType().isArray() ? "..." : ""));
                arguments.add(new Argument(label, descriptionOf(each)));
            }
        }
        return new Usage(usage.toString(), descriptionOf(method), arguments);
    }

    private static String descriptionOf(AnnotatedElement element) {
        Descriptor descriptor = element.getAnnotation(Descriptor.class);
        return descriptor == null ? "" : descriptor.value();
    }
}
