package crossdock.spill;

import crossdock.record.Scratch;
import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.ThreadLocalRandom;

/**
 * An exact set of keys, each with a number, that takes a few megabytes of heap however many it
 * holds. The keys lie in a log, and an open hash table says where; both move to scratch files as
 * they grow. One thread may use it.
 */
public final class KeyIndex implements Closeable {
  /** What is returned for a key that is not in the set. */
  public static final long ABSENT = -1;

  private static final int FIRST_BITS = 8;

  private final Scratch scratch;
  private final KeyLog log;
  // Unknown to senders, so that no input can be made whose keys all collide.
  private final long seed = ThreadLocalRandom.current().nextLong();
  private KeySlots slots = new KeySlots(FIRST_BITS);
  private long size;

  public KeyIndex(Scratch scratch) {
    this.scratch = scratch;
    this.log = new KeyLog(scratch);
  }

  /** The number that a key was added with, or {@link #ABSENT}. */
  public long find(String key) throws IOException {
    return probe(key, ABSENT);
  }

  /** Adds a key unless it is there, and returns what {@link #find} would have before. */
  public long add(String key, long number) throws IOException {
    if (size * 2 >= slots.count()) {
      grow();
    }
    return probe(key, number);
  }

  private long probe(String key, long numberToAdd) throws IOException {
    long hash = hash(key);
    long slot = slots.home(hash);
    for (long held = slots.hash(slot); held != 0; held = slots.hash(slot)) {
      long number = held == hash ? log.numberIfKey(slots.offset(slot), key) : ABSENT;
      if (number != ABSENT) {
        return number;
      }
      slot = slots.after(slot);
    }
    if (numberToAdd != ABSENT) {
      slots.put(slot, hash, log.append(key, numberToAdd));
      size++;
    }
    return ABSENT;
  }

  /** Never zero, which marks a free slot. */
  private long hash(String key) {
    long hash = seed;
    for (int i = 0; i < key.length(); i++) {
      hash = (hash ^ key.charAt(i)) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return (hash * 0xBF58476D1CE4E5B9L) | 1;
  }

  private void grow() throws IOException {
    KeySlots larger = slots.larger(scratch);
    for (long old = 0; old < slots.count(); old++) {
      long hash = slots.hash(old);
      if (hash != 0) {
        long slot = larger.home(hash);
        while (larger.hash(slot) != 0) {
          slot = larger.after(slot);
        }
        larger.put(slot, hash, slots.offset(old));
      }
    }
    KeySlots smaller = slots;
    slots = larger;
    smaller.close();
  }

  @Override
  public void close() throws IOException {
    try (log) {
      slots.close();
    }
  }
}
