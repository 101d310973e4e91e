package io.lastmile.api.internal;

/** Which nodes a directed graph connects to a root. */
public final class Reach {
    /** Whether there is a leg. */
    public interface Legs {
        boolean exists(int from, int to);
    }

    private Reach() {}

    public static boolean[] from(int root, int nodes, Legs legs) {
        boolean[] reached = new boolean[nodes];
        int[] queue = new int[nodes];
        int size = 0;
        queue[size++] = root;
        reached[root] = true;
        for (int head = 0; head < size && size < nodes; head++) {
            for (int to = 0; to < nodes; to++) {
                if (!reached[to] && legs.exists(queue[head], to)) {
                    reached[to] = true;
                    queue[size++] = to;
                }
            }
        }
        return reached;
    }
}
