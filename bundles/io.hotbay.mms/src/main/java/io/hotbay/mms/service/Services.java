package io.hotbay.mms.service;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.spi.device.DataSetAccess;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.protocol.Slot;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The confirmed services of one association, by the tag of their request. What is here is what is advertised. */
final class Services {
    private static final int INFORMATION_REPORT_BIT = 79;
    private static final int CONCLUDE_BIT = 83;
    private static final int CANCEL_BIT = 84;

    private final Map<Integer, Service> byTag = new HashMap<>();

    Services(
            Slot slot,
            Ied ied,
            Terms terms,
            Progress progress,
            Commands commands,
            ListDefinitions lists,
            Errands errands,
            Upload upload,
            Limits limits,
            BooleanSupplier readOnly) {
        IedModel model = ied.model();
        DataSetAccess dataSets = slot.client(ied).dataSets();
        byTag.put(0x80, Services::status);
        byTag.put(0xa1, new NameListService(model, dataSets, terms));
        byTag.put(0x82, in -> identify(model));
        byTag.put(0xa4, new ReadService(slot, ied, terms, progress, commands, limits));
        byTag.put(0xa5, new WriteService(slot, ied, progress, commands, limits));
        byTag.put(0xa6, new VariableAttributesService(model));
        byTag.put(0xab, lists::define);
        byTag.put(0xac, new ListAttributesService(dataSets));
        byTag.put(0xad, lists::delete);
        byTag.put(JournalService.TAG, new JournalService(model, slot.client(ied), terms, errands));
        FileServices files = new FileServices(slot, slot.client(ied).files(), terms, errands);
        byTag.put(FileFields.DIRECTORY, files::directory);
        byTag.put(FileFields.OPEN, files::open);
        byTag.put(FileFields.READ, files::read);
        byTag.put(FileFields.CLOSE, files::close);
        byTag.put(FileFields.DELETE, changing(files::delete, readOnly, progress));
        byTag.put(FileFields.OBTAIN, changing(upload, readOnly, progress));
    }

    /** A request that is under way when the client's rights end is seen through, since the core has it. */
    private static Service changing(Service ofFiles, BooleanSupplier readOnly, Progress progress) {
        return in -> {
            if (readOnly.getAsBoolean() && progress.finished() == 0) {
                throw new ServiceError(ServiceError.Kind.FILE_READ_ONLY);
            }
            return ofFiles.parse(in);
        };
    }

    @Nullable
    Service find(int tag) {
        return byTag.get(tag);
    }

    /** Returns the ServiceSupportOptions, in which a confirmed service has the bit of its tag's number. */
    BitSet advertised() {
        BitSet bits = new BitSet();
        for (int tag : byTag.keySet()) {
            bits.set(tag > 0xff ? tag & 0x7f : tag & 0x1f);
        }
        bits.set(INFORMATION_REPORT_BIT);
        bits.set(CONCLUDE_BIT);
        bits.set(CANCEL_BIT);
        return bits;
    }

    /** A server that answers allows state changes and is operational; the IED's health is in its model. */
    private static Service.Job status(BerReader in) throws BerException {
        in.bool();
        return out -> {
            out.begin(0xa0).integer(0x80, 0).integer(0x81, 0).end();
            return true;
        };
    }

    private static Service.Job identify(IedModel model) {
        return out -> {
            out.begin(0xa2).text(0x80, visible(model.manufacturer(), "Hotbay"));
            out.text(0x81, visible(model.type(), model.name()));
            out.text(0x82, visible(model.configVersion(), "")).end();
            return true;
        };
    }

    private static String visible(String text, String otherwise) {
        return (text.isBlank() ? otherwise : text).replaceAll("[^ -~]", "?");
    }
}
