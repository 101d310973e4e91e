package io.lastmile.colgen.graph;

import java.util.Arrays;

/**
 * The labels at one node, in flat arrays and in the order of their buckets. A label's key is the cost by which it is
 * compared. Minima of the keys over prefixes and blocks let a scan for cheap labels skip most of them.
 */
public final class NodeLabels {
    public static final int BLOCK = 16;
    public static final int TIME = 0;
    public static final int COST = 1;
    public static final int DURATION = 2;
    public static final int EARLIEST_END = 3;
    public static final int LOAD = 4;

    public final int node;
    public int valueStride;
    public int bitStride;
    public int size;
    public double[] key = {};
    public double[] prefixMin = {};
    public double[] blockMin = {};
    public double[] values = {};

    /** Where a label's {@link Label#state} starts among its values, and its {@link Label#open} among its bits. */
    public int stateAt;

    public int openAt;

    /** With shipments, only labels with the same ones on board compete or join. */
    public LabelChains sameOpen = new LabelChains();

    /** Per label: its {@link Label#signature}, with the ng memory in the low half and the rank in the high half. */
    public long[] signature = {};

    public double[] burden = {};
    public int[] bucket = {};

    /** The label that has dominated last, and is likely to do so again. */
    public int lastWinner;

    /** Per label: its remainders in the rank-1 cuts, then its open shipments. */
    public long[] bits = {};

    public int[] parentNode = {};
    public int[] parentIndex = {};

    public NodeLabels(int node) {
        this.node = node;
    }

    /** With just this label. */
    public static NodeLabels of(Label label) {
        NodeLabels set = new NodeLabels(label.node);
        set.clear(label);
        set.add(label, 0, 0, 0);
        return set;
    }

    /** Empties it, for labels of the same shape as the sample. */
    public void clear(Label sample) {
        size = 0;
        lastWinner = 0;
        stateAt = LOAD + sample.load.length;
        valueStride = stateAt + sample.state.length;
        openAt = sample.cuts.length;
        bitStride = openAt + sample.open.length;
        if (values.length < key.length * valueStride) values = new double[key.length * valueStride];
        if (bits.length < key.length * bitStride) bits = new long[key.length * bitStride];
        if (sample.open.length > 0) sameOpen = new LabelChains();
    }

    /** The labels so far, to be read only. Adding more to this set leaves them as they are. */
    public NodeLabels snapshot() {
        NodeLabels copy = new NodeLabels(node);
        copy.size = size;
        copy.stateAt = stateAt;
        copy.valueStride = valueStride;
        copy.openAt = openAt;
        copy.bitStride = bitStride;
        copy.key = key;
        copy.prefixMin = prefixMin;
        copy.blockMin = blockMin;
        copy.values = values;
        copy.sameOpen = sameOpen;
        copy.signature = signature;
        copy.bucket = bucket;
        copy.bits = bits;
        return copy;
    }

    public double minKey() {
        return size == 0 ? Double.POSITIVE_INFINITY : prefixMin[size - 1];
    }

    public double time(int index) {
        return values[index * valueStride + TIME];
    }

    public double cost(int index) {
        return values[index * valueStride + COST];
    }

    public double firstLoad(int index) {
        return stateAt > LOAD ? values[index * valueStride + LOAD] : 0;
    }

    public void add(Label label, double labelKey, int fromNode, int fromIndex) {
        if (size == key.length) grow();
        key[size] = labelKey;
        prefixMin[size] = Math.min(minKey(), labelKey);
        blockMin[size / BLOCK] = size % BLOCK == 0 ? labelKey : Math.min(blockMin[size / BLOCK], labelKey);
        int at = size * valueStride;
        values[at + TIME] = label.time;
        values[at + COST] = label.cost;
        values[at + DURATION] = label.duration;
        values[at + EARLIEST_END] = label.earliestEnd;
        for (int d = 0; d < label.load.length; d++) values[at + LOAD + d] = label.load[d];
        signature[size] = label.signature();
        burden[size] = label.burden;
        bucket[size] = label.bucket;
        for (int word = 0; word < label.cuts.length; word++) bits[size * bitStride + word] = label.cuts[word];
        for (int value = 0; value < label.state.length; value++) values[at + stateAt + value] = label.state[value];
        if (label.open.length > 0) {
            System.arraycopy(label.open, 0, bits, size * bitStride + openAt, label.open.length);
            sameOpen.add(label.open, size);
        }
        parentNode[size] = fromNode;
        parentIndex[size++] = fromIndex;
    }

    public void read(int index, Label label) {
        int at = index * valueStride;
        label.node = node;
        label.time = values[at + TIME];
        label.cost = values[at + COST];
        label.duration = values[at + DURATION];
        label.earliestEnd = values[at + EARLIEST_END];
        for (int d = 0; d < label.load.length; d++) label.load[d] = values[at + LOAD + d];
        label.memory = (int) signature[index];
        for (int word = 0; word < label.cuts.length; word++) label.cuts[word] = bits[index * bitStride + word];
        for (int value = 0; value < label.state.length; value++) label.state[value] = values[at + stateAt + value];
        for (int word = 0; word < label.open.length; word++) label.open[word] = bits[index * bitStride + openAt + word];
    }

    private void grow() {
        int capacity = Math.max(BLOCK, 2 * size);
        key = Arrays.copyOf(key, capacity);
        prefixMin = Arrays.copyOf(prefixMin, capacity);
        blockMin = Arrays.copyOf(blockMin, capacity / BLOCK);
        signature = Arrays.copyOf(signature, capacity);
        burden = Arrays.copyOf(burden, capacity);
        bucket = Arrays.copyOf(bucket, capacity);
        values = Arrays.copyOf(values, capacity * valueStride);
        bits = Arrays.copyOf(bits, capacity * bitStride);
        parentNode = Arrays.copyOf(parentNode, capacity);
        parentIndex = Arrays.copyOf(parentIndex, capacity);
    }
}
