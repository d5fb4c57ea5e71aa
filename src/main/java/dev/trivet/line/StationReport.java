package dev.trivet.line;

import dev.trivet.annotation.Internal;

/** What a stage tells the store, the metrics and the operator. No later stage needs it. */
@Internal
public sealed interface StationReport extends Event
    permits Status,
        Settled,
        Unsettled,
        Event.Decision,
        Event.Zeroed,
        Event.ZeroDrifted,
        Event.Progressed,
        Event.Learned,
        Event.Recorded,
        Event.AxisMoved {}
