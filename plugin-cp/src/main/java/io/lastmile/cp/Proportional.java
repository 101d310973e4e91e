package io.lastmile.cp;

import org.chocosolver.solver.constraints.Constraint;
import org.chocosolver.solver.constraints.Propagator;
import org.chocosolver.solver.constraints.PropagatorPriority;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.util.ESat;

/** {@code cost >= floor(rate * (amount - free))}, for a rate that is no whole number. */
final class Proportional extends Propagator<IntVar> {
    private final double rate;
    private final int free;

    private Proportional(IntVar cost, IntVar amount, double rate, int free) {
        super(new IntVar[] {cost, amount}, PropagatorPriority.BINARY, false);
        this.rate = rate;
        this.free = free;
    }

    /** A cost of at least 0. */
    static IntVar of(IntVar amount, double rate, int free) {
        IntVar cost = amount.getModel().intVar(0, Scale.TOP, true);
        new Constraint("proportional", new Proportional(cost, amount, rate, free)).post();
        return cost;
    }

    @Override
    public void propagate(int events) throws ContradictionException {
        vars[0].updateLowerBound(costOf(vars[1].getLB()), this);
        if (costOf(vars[1].getUB()) > vars[0].getUB()) {
            vars[1].updateUpperBound((int) (free + Math.ceil((vars[0].getUB() + 1) / rate)), this);
        }
    }

    private int costOf(int amount) {
        return Scale.floor(rate * (amount - free));
    }

    @Override
    public ESat isEntailed() {
        if (vars[0].getLB() >= costOf(vars[1].getUB())) return ESat.TRUE;
        return vars[0].getUB() < costOf(vars[1].getLB()) ? ESat.FALSE : ESat.UNDEFINED;
    }
}
