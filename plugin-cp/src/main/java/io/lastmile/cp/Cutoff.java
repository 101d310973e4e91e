package io.lastmile.cp;

import org.chocosolver.solver.constraints.Constraint;
import org.chocosolver.solver.constraints.Propagator;
import org.chocosolver.solver.constraints.PropagatorPriority;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.util.ESat;

/** Admits only solutions that serve more stops than the best so far, or as many at a lower cost. */
final class Cutoff extends Propagator<IntVar> {
    private int maxUnserved = Integer.MAX_VALUE;
    private int maxCost = Scale.TOP;

    Cutoff(IntVar unserved, IntVar cost) {
        super(new IntVar[] {unserved, cost}, PropagatorPriority.UNARY, false);
        new Constraint("cutoff", this).post();
    }

    void set(int unserved, int cost) {
        maxUnserved = unserved;
        maxCost = cost;
    }

    @Override
    public void propagate(int events) throws ContradictionException {
        vars[0].updateUpperBound(vars[1].getLB() > maxCost ? maxUnserved - 1 : maxUnserved, this);
        if (vars[0].getLB() == maxUnserved) vars[1].updateUpperBound(maxCost, this);
    }

    @Override
    public ESat isEntailed() {
        return ESat.TRUE;
    }
}
