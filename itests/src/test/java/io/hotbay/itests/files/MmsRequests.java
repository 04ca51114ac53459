package io.hotbay.itests.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.lab.Await;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.openmuc.jasn1.ber.ReverseByteArrayOutputStream;
import org.openmuc.jasn1.ber.types.BerInteger;
import org.openmuc.jasn1.ber.types.BerNull;
import org.openmuc.josistack.AcseAssociation;
import org.openmuc.josistack.ClientAcseSap;
import org.openmuc.josistack.DecodingException;
import org.openmuc.openiec61850.internal.mms.asn1.AccessResult;
import org.openmuc.openiec61850.internal.mms.asn1.ConfirmedRequestPDU;
import org.openmuc.openiec61850.internal.mms.asn1.ConfirmedServiceRequest;
import org.openmuc.openiec61850.internal.mms.asn1.ConfirmedServiceResponse;
import org.openmuc.openiec61850.internal.mms.asn1.GetNameListRequest;
import org.openmuc.openiec61850.internal.mms.asn1.GetNameListResponse;
import org.openmuc.openiec61850.internal.mms.asn1.GetNamedVariableListAttributesRequest;
import org.openmuc.openiec61850.internal.mms.asn1.GetVariableAccessAttributesRequest;
import org.openmuc.openiec61850.internal.mms.asn1.Identifier;
import org.openmuc.openiec61850.internal.mms.asn1.MMSpdu;
import org.openmuc.openiec61850.internal.mms.asn1.ObjectClass;
import org.openmuc.openiec61850.internal.mms.asn1.ObjectName;
import org.openmuc.openiec61850.internal.mms.asn1.ReadRequest;
import org.openmuc.openiec61850.internal.mms.asn1.TypeDescription;
import org.openmuc.openiec61850.internal.mms.asn1.Unsigned32;
import org.openmuc.openiec61850.internal.mms.asn1.VariableAccessSpecification;
import org.openmuc.openiec61850.internal.mms.asn1.VariableDefs;
import org.openmuc.openiec61850.internal.mms.asn1.VariableSpecification;

/**
 * Single MMS requests to loopback, through openiec61850's OSI stack and codec. An empty answer means that it would not
 * fit a PDU; any other error fails the test.
 */
final class MmsRequests implements AutoCloseable {
    static final int VARIABLES = 0;
    static final int DATA_SETS = 2;
    static final int DOMAINS = 9;

    private static final int PDU_SIZE_ERROR = 3;
    private static final String INITIATE_WITH_65000_OCTETS =
            "a826800300fde881010582010583010aa416800101810305f100820c03ee1c00000408000079ef18";

    private final ByteBuffer received = ByteBuffer.allocate(1 << 17);
    private final AcseAssociation association;
    private long invokeId;

    MmsRequests(int port) throws IOException {
        ByteBuffer initiate = ByteBuffer.wrap(HexFormat.of().parseHex(INITIATE_WITH_65000_OCTETS));
        association = new ClientAcseSap().associate(InetAddress.getLoopbackAddress(), port, null, -1, null, initiate);
        association.setMessageTimeout((int) Await.LIMIT.toMillis());
    }

    /** Returns every page of the names of a class, in a domain or, if that is empty, in the server. */
    List<String> names(int objectClass, String domain) throws IOException {
        GetNameListRequest request = new GetNameListRequest();
        request.setObjectClass(new ObjectClass());
        request.getObjectClass().setBasicObjectClass(new BerInteger(objectClass));
        request.setObjectScope(new GetNameListRequest.ObjectScope());
        if (domain.isEmpty()) {
            request.getObjectScope().setVmdSpecific(new BerNull());
        } else {
            request.getObjectScope().setDomainSpecific(identifier(domain));
        }
        List<String> names = new ArrayList<>();
        while (true) {
            GetNameListResponse page = ask(service -> service.setGetNameList(request))
                    .orElseThrow()
                    .getGetNameList();
            page.getListOfIdentifier().getIdentifier().forEach(name -> names.add(name.toString()));
            if (page.getMoreFollows() != null && !page.getMoreFollows().value) {
                return names;
            }
            request.setContinueAfter(identifier(names.get(names.size() - 1)));
        }
    }

    Optional<TypeDescription> type(String domain, String variable) throws IOException {
        GetVariableAccessAttributesRequest request = new GetVariableAccessAttributesRequest();
        request.setName(named(new ObjectName(), domain, variable));
        return ask(service -> service.setGetVariableAccessAttributes(request))
                .map(response -> response.getGetVariableAccessAttributes().getTypeDescription());
    }

    Optional<AccessResult> read(String domain, String variable) throws IOException {
        VariableDefs.SEQUENCE entry = new VariableDefs.SEQUENCE();
        entry.setVariableSpecification(new VariableSpecification());
        entry.getVariableSpecification().setName(named(new ObjectName(), domain, variable));
        VariableAccessSpecification access = new VariableAccessSpecification();
        access.setListOfVariable(new VariableDefs());
        access.getListOfVariable().getSEQUENCE().add(entry);
        return read(access).map(results -> results.get(0));
    }

    Optional<List<AccessResult>> readDataSet(String domain, String name) throws IOException {
        VariableAccessSpecification access = new VariableAccessSpecification();
        access.setVariableListName(named(new ObjectName(), domain, name));
        return read(access);
    }

    Optional<Integer> memberCount(String domain, String dataSet) throws IOException {
        var request = named(new GetNamedVariableListAttributesRequest(), domain, dataSet);
        return ask(service -> service.setGetNamedVariableListAttributes(request))
                .map(response -> response.getGetNamedVariableListAttributes()
                        .getListOfVariable()
                        .getSEQUENCE()
                        .size());
    }

    private Optional<List<AccessResult>> read(VariableAccessSpecification access) throws IOException {
        ReadRequest request = new ReadRequest();
        request.setVariableAccessSpecification(access);
        return ask(service -> service.setRead(request))
                .map(response -> response.getRead().getListOfAccessResult().getAccessResult());
    }

    private Optional<ConfirmedServiceResponse> ask(Consumer<ConfirmedServiceRequest> choice) throws IOException {
        ConfirmedRequestPDU confirmed = new ConfirmedRequestPDU();
        confirmed.setInvokeID(new Unsigned32(++invokeId));
        confirmed.setService(new ConfirmedServiceRequest());
        choice.accept(confirmed.getService());
        MMSpdu request = new MMSpdu();
        request.setConfirmedRequestPDU(confirmed);
        ReverseByteArrayOutputStream encoded = new ReverseByteArrayOutputStream(512, true);
        request.encode(encoded);
        association.send(encoded.getByteBuffer());

        MMSpdu answer = new MMSpdu();
        try {
            answer.decode(new ByteArrayInputStream(association.receive(received.clear())));
        } catch (DecodingException | TimeoutException e) {
            throw new IOException("no answer to " + request, e);
        }
        if (answer.getConfirmedResponsePDU() != null) {
            return Optional.of(answer.getConfirmedResponsePDU().getService());
        }
        assertThat(Optional.ofNullable(answer.getConfirmedErrorPDU())
                        .map(error -> error.getServiceError().getErrorClass().getService())
                        .map(BerInteger::intValue))
                .as("%s was answered by %s", request, answer)
                .contains(PDU_SIZE_ERROR);
        return Optional.empty();
    }

    private static <T extends ObjectName> T named(T name, String domain, String item) {
        name.setDomainSpecific(new ObjectName.DomainSpecific());
        name.getDomainSpecific().setDomainID(identifier(domain));
        name.getDomainSpecific().setItemID(identifier(item));
        return name;
    }

    private static Identifier identifier(String text) {
        return new Identifier(text.getBytes(StandardCharsets.US_ASCII));
    }

    @Override
    public void close() {
        association.disconnect();
    }
}
