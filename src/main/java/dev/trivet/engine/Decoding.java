package dev.trivet.engine;

import dev.trivet.line.Event;
import dev.trivet.line.ReadingBatch;
import dev.trivet.line.ReadingBatch.Quality;
import dev.trivet.scale.Frame;
import dev.trivet.scale.FrameDecoder;
import dev.trivet.scale.Protocol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;

/** Turns a station's bytes into batches of readings, and counts the frames by kind. */
final class Decoding {
  private final List<FrameDecoder> decoders;
  private final List<Map<Frame.Kind, LongAdder>> counts = new ArrayList<>();

  Decoding(List<Protocol> protocols) {
    decoders = protocols.stream().map(FrameDecoder::new).toList();
    for (int scale = 0; scale < protocols.size(); scale++) {
      Map<Frame.Kind, LongAdder> byKind = new EnumMap<>(Frame.Kind.class);
      Arrays.stream(Frame.Kind.values()).forEach(kind -> byKind.put(kind, new LongAdder()));
      counts.add(byKind);
    }
  }

  Event decode(Arrival arrival) {
    if (arrival instanceof Arrival.Bytes bytes) {
      ReadingBatch batch = new ReadingBatch();
      decoders.get(bytes.scale).decode(bytes.content, frame -> add(frame, bytes, batch));
      return batch;
    }
    Event event = ((Arrival.Signal) arrival).event();
    // The halves of two frames could join into a weight that was never sent.
    if (event instanceof Event.ScaleLost lost) {
      decoders.get(lost.scale()).reset();
    } else if (event instanceof Event.Interrupted) {
      decoders.forEach(FrameDecoder::reset);
    }
    return event;
  }

  /** The running count of one scale's frames of one kind, which any thread may read. */
  LongAdder frames(int scale, Frame.Kind kind) {
    return Objects.requireNonNull(counts.get(scale).get(kind));
  }

  private void add(Frame frame, Arrival.Bytes bytes, ReadingBatch batch) {
    frames(bytes.scale, frame.kind()).increment();
    Quality quality =
        switch (frame.kind()) {
          case STABLE -> Quality.STABLE;
          case UNSTABLE -> Quality.UNSTABLE;
          case WEIGHT -> Quality.UNFLAGGED;
          case OVERLOAD -> Quality.OVERLOAD;
          case UNDERLOAD -> Quality.UNDERLOAD;
          case BUSY -> Quality.BUSY;
          case ERROR -> Quality.ERROR;
          case ACK, OTHER -> Quality.UNREADABLE;
        };
    batch.add(bytes.timeMicros, bytes.scale, quality, frame.grams(), frame.stepG());
  }
}
