/** A large value that only passes through a thread. As bytes it costs that thread one quick copy. */
import { deserialize, serialize } from 'node:v8';

/** `Whole`, with one of its members perhaps as bytes. */
export type Packed<Whole, Member extends keyof Whole> = Omit<Whole, Member> &
  Readonly<Record<Member, Whole[Member] | Uint8Array>>;

export function pack<Whole, Member extends keyof Whole>(
  whole: Whole,
  member: Member,
): Packed<Whole, Member> {
  return { ...whole, [member]: serialize(whole[member]) };
}

export function unpack<Value>(member: Value | Uint8Array): Value {
  return member instanceof Uint8Array ? (deserialize(member) as Value) : member;
}
