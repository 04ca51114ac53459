package io.hotbay.core.dataset;

import io.hotbay.core.storage.Folder;
import io.hotbay.core.storage.SealedFile;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Variable;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The persistent data sets of an IED on the disk: the body of a {@link SealedFile}. Members are kept by name, so they
 * outlive a change of the SCL. Numbers are big-endian, and a text is its length in 2 octets and then its UTF-8.
 *
 * <pre>
 * body:     | count: 4 | data set ... |
 * data set: | device | node | name | count: 4 | member ... |
 * member:   | reference | functional constraint |
 * </pre>
 */
final class DataSetFile {
    static final String NAME = "datasets";

    private final SealedFile file;

    DataSetFile(Folder folder) {
        file = new SealedFile(folder, NAME, "HBDS", 1);
    }

    /** Returns what a reference names under a functional constraint, or null. */
    static @Nullable Variable resolve(IedModel model, String reference, Fc fc) {
        NodeModel node = model.node(reference);
        if (node == null) {
            return null;
        }
        String path = IedModel.pathOf(reference);
        return path.isEmpty() ? node.branch(fc) : node.find(path, fc);
    }

    /** Returns the stored data sets. A member that the model no longer has keeps its place, and points at nothing. */
    List<DataSet> read(IedModel model) throws IOException {
        byte[] body = file.read().orElse(null);
        List<DataSet> dataSets = new ArrayList<>();
        if (body != null) {
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(body));
            for (int left = in.readInt(); left > 0; left--) {
                dataSets.add(new DataSet(in.readUTF(), in.readUTF(), in.readUTF(), readMembers(in, model)));
            }
        }
        return dataSets;
    }

    private static List<DataSet.Member> readMembers(DataInputStream in, IedModel model) throws IOException {
        List<DataSet.Member> members = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            String reference = in.readUTF();
            Fc fc = Fc.named(in.readUTF());
            if (fc == null) {
                throw new IOException("it names an unknown functional constraint");
            }
            members.add(new DataSet.Member(reference, fc, resolve(model, reference, fc)));
        }
        return List.copyOf(members);
    }

    /** Replaces the file, and returns once it is on the disk. */
    void write(List<DataSet> dataSets) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(body);
        out.writeInt(dataSets.size());
        for (DataSet dataSet : dataSets) {
            out.writeUTF(dataSet.device());
            out.writeUTF(dataSet.node());
            out.writeUTF(dataSet.name());
            out.writeInt(dataSet.members().size());
            for (DataSet.Member member : dataSet.members()) {
                out.writeUTF(member.reference());
                out.writeUTF(member.fc().name());
            }
        }
        file.write(body.toByteArray());
    }
}
