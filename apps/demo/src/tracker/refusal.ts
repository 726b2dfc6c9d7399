/** A rule of the time tracker forbids the write. The message is for the person who tried it. */
export class Refusal extends Error {
  override readonly name = 'Refusal'
}
