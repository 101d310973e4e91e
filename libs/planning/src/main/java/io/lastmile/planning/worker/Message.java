package io.lastmile.planning.worker;

/** What a worker's line holds. The line is the mark, this word and a JSON object. */
public enum Message {
    PROGRESS,
    PLAN,
    /** Ends the job. */
    REPLY,
    /** Ends the job, and the worker must be replaced: a solver that failed or was left behind may hold a core or memory. */
    LAST_REPLY;

    /** Starts each line that is meant for the other side. Native code may print others. */
    public static final String MARK = "@lastmile ";

    /** The line that asks a worker to end its job with the best plan. */
    static final String CANCEL = "cancel";
}
