package io.hotbay.itests.benchmark;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.openmuc.openiec61850.BasicDataAttribute;
import org.openmuc.openiec61850.ServerEventListener;
import org.openmuc.openiec61850.ServerSap;
import org.openmuc.openiec61850.ServiceError;

/** openiec61850's server as a process of its own, with the JVM's default options. */
final class PeerServer implements ServerEventListener {
    static final String NAME = "openiec61850";
    static final int PORT = 10_200;

    static Program start(Path model) throws IOException {
        // A long class path would slow its start.
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.matches(".*(test-classes|openiec61850|asn1|slf4j-api|jaxb)[^/]*"))
                .collect(Collectors.joining(File.pathSeparator));
        return new Program(List.of(Session.JAVA, "-cp", classPath, PeerServer.class.getName(), model.toString()));
    }

    public static void main(String[] arguments) throws Exception {
        ServerSap server = ServerSap.getSapsFromSclFile(arguments[0]).get(0);
        server.setBindAddress(InetAddress.getLoopbackAddress());
        server.setPort(PORT);
        server.startListening(new PeerServer());
        System.out.println(PORT);
        System.in.readAllBytes();
        System.exit(0);
    }

    @Override
    public List<ServiceError> write(List<BasicDataAttribute> attributes) {
        return null;
    }

    @Override
    public void serverStoppedListening(ServerSap server) {
        System.exit(1);
    }
}
