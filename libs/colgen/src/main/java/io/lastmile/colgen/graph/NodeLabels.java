package io.lastmile.colgen.graph;

import java.util.Arrays;

/**
 * The labels at one node, in flat arrays and in the order of their time buckets. Minima of the key over prefixes and
 * blocks let a scan for cheap labels skip most of them.
 */
public final class NodeLabels {
    public static final int BLOCK = 16;
    public static final int TIME = 0;
    public static final int COST = 1;
    public static final int DURATION = 2;
    public static final int EARLIEST_END = 3;
    public static final int LOAD = 4;

    public final int node;
    public final int valueStride;
    public final int bitStride;
    public int size;
    public double[] key = {};
    public double[] prefixMin = {};
    public double[] blockMin = {};
    public double[] values = {};

    /** Where a label's {@link Label#state} starts among its values, and its {@link Label#open} among its bits. */
    public final int stateAt;

    public final int openAt;

    /** With shipments, only labels with the same ones on board compete or join. */
    public final LabelChains sameOpen = new LabelChains();

    /** Per label: its ng memory, then its subset-row state, then its open shipments. */
    public long[] bits = {};

    public int[] parentNode = {};
    public int[] parentIndex = {};

    /** For labels of the same shape as the sample. */
    public NodeLabels(int node, Label sample) {
        this.node = node;
        stateAt = LOAD + sample.load.length;
        valueStride = stateAt + sample.state.length;
        openAt = 1 + sample.cuts.length;
        bitStride = openAt + sample.open.length;
    }

    public double minKey() {
        return size == 0 ? Double.POSITIVE_INFINITY : prefixMin[size - 1];
    }

    public double time(int index) {
        return values[index * valueStride + TIME];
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
        bits[size * bitStride] = label.memory;
        for (int word = 0; word < label.cuts.length; word++) bits[size * bitStride + 1 + word] = label.cuts[word];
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
        label.memory = bits[index * bitStride];
        for (int word = 0; word < label.cuts.length; word++) label.cuts[word] = bits[index * bitStride + 1 + word];
        for (int value = 0; value < label.state.length; value++) label.state[value] = values[at + stateAt + value];
        for (int word = 0; word < label.open.length; word++) label.open[word] = bits[index * bitStride + openAt + word];
    }

    private void grow() {
        int capacity = Math.max(BLOCK, 2 * size);
        key = Arrays.copyOf(key, capacity);
        prefixMin = Arrays.copyOf(prefixMin, capacity);
        blockMin = Arrays.copyOf(blockMin, capacity / BLOCK);
        values = Arrays.copyOf(values, capacity * valueStride);
        bits = Arrays.copyOf(bits, capacity * bitStride);
        parentNode = Arrays.copyOf(parentNode, capacity);
        parentIndex = Arrays.copyOf(parentIndex, capacity);
    }
}
