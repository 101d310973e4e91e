package io.lastmile.colgen.resources;

import io.lastmile.colgen.graph.Label;
import io.lastmile.colgen.graph.NodeLabels;

/**
 * One rule of a path, as labelling needs it (Irnich and Desaulniers 2005): how its part of a label is extended, when one
 * label dominates another, and when labels from the two directions join. It belongs to one direction of one graph.
 */
public interface Resource {
    /** Sets its part of the empty path. */
    default void start(Label root) {}

    /** Extension: whether the label can take the arc and serve the node at its end. */
    boolean allows(Label from, int arc);

    /**
     * Extension: takes the arc, without serving the node at its end. In this state a label can join one from the other
     * direction.
     */
    void cross(Label from, int arc, Label to);

    /** Extension: serves the stop at which a label has arrived. */
    default void visit(Label label) {}

    /**
     * Dominance. {@code lead} is how much cheaper a stored label is than another at its node. This gives how much of
     * that is sure to remain however the two go on. Below zero, the stored one does not dominate.
     */
    double lead(NodeLabels stored, int index, Label label, double lead);

    /**
     * Join: the cost of a stored label and one from the other direction together, given their cost so far. Infinite where
     * they do not fit. Once it is above the limit it need not be exact.
     */
    double join(NodeLabels stored, int index, Label other, double cost, double limit);
}
