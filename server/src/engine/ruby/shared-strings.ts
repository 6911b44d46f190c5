import { type Hash, isHash, type Value } from '../values/value';

/** A place in an event. */
export interface Slot {
  readonly parent: Hash | Value[];
  readonly key: string | number;
}

/**
 * In Logstash, Ruby holds an event's very strings, so `upcase!` changes the field. Here both sides number the strings
 * that cross, in the same order. Ruby reports those that have changed, and this writes them to their slots.
 */
export class SharedStrings {
  private readonly texts: string[] = [];
  private readonly slots = new Map<number, Slot>();
  private readonly ids = new Map<Slot['parent'], Map<Slot['key'], number>>();
  private unsent: string[] = [];

  /** The number of a string that goes to Ruby. It is the same one for as long as the slot holds that string. */
  lend(text: string, slot: Slot | undefined): number {
    const known = slot && this.idAt(slot);
    if (known !== undefined) return known;
    const id = this.texts.push(text) - 1;
    this.unsent.push(text);
    if (slot) this.link(id, slot);
    return id;
  }

  /** The strings that Ruby has yet to learn. */
  takeUnsent(): string[] {
    const { unsent } = this;
    this.unsent = [];
    return unsent;
  }

  textOf(id: number): string {
    return this.texts[id] ?? '';
  }

  /** Notes that a string from Ruby was stored. */
  link(id: number, slot: Slot): void {
    const ids = this.ids.get(slot.parent) ?? new Map<Slot['key'], number>();
    this.ids.set(slot.parent, ids.set(slot.key, id));
    this.slots.set(id, slot);
  }

  /** Follows the items that move down when one is taken out of an array. */
  closeGap({ parent, key }: Slot): void {
    const ids = this.ids.get(parent);
    if (!ids || typeof key !== 'number') return;
    this.ids.delete(parent);
    for (const [index, id] of ids) {
      if (index !== key) this.link(id, { parent, key: Number(index) - (Number(index) > key ? 1 : 0) });
    }
  }

  /** Learns a string that Ruby has made or changed. */
  update(id: number, text: string): void {
    const slot = this.slots.get(id);
    if (slot && this.idAt(slot) === id) {
      if (isHash(slot.parent)) slot.parent.set(String(slot.key), text);
      else slot.parent[Number(slot.key)] = text;
    }
    this.texts[id] = text;
  }

  /** Nothing once something else has been put there. */
  private idAt({ parent, key }: Slot): number | undefined {
    const id = this.ids.get(parent)?.get(key);
    const value = isHash(parent) ? parent.get(String(key)) : parent[Number(key)];
    return id !== undefined && value === this.texts[id] ? id : undefined;
  }
}
