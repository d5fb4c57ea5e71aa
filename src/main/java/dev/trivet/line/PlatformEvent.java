package dev.trivet.line;

import dev.trivet.annotation.Internal;

/**
 * What the stability stage gives to grouping: what happened on the platform, with no raw readings.
 */
@Internal
public sealed interface PlatformEvent extends Event
    permits Settled,
        Unsettled,
        Marker,
        ControlEvent,
        Event.PlatformChanged,
        Event.PlatformMoved,
        Event.EmptyWeighed,
        Event.LoadLeft,
        Event.SignalLearned,
        Event.ReferenceWeighed,
        Event.ReferenceZeroed,
        Event.Tick,
        Event.Interrupted,
        Event.Gap,
        Event.Ended {}
