package io.hotbay.scl;

import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.LogBlock;
import io.hotbay.spi.model.LogModel;
import io.hotbay.spi.model.ReportBlock;
import io.hotbay.spi.model.SettingGroupBlock;
import io.hotbay.spi.model.TelecontrolAddress;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** One IED with everything but its inputs, which wait until every publisher is known. */
record Server(
        Element element,
        IedModel.Edition edition,
        Optional<String> ipAddress,
        Layout layout,
        SparseValues initialValues,
        BitSet readOnly,
        List<DataSet> dataSets,
        List<Publication> publications,
        List<ReportBlock> reportBlocks,
        List<LogBlock> logBlocks,
        List<LogModel> logs,
        List<SettingGroupBlock> settingGroupBlocks,
        List<TelecontrolAddress> telecontrolAddresses) {

    String name() {
        return element.get("name");
    }
}
