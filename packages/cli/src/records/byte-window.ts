/** The latest bytes of a stream, addressed by their offset in the whole stream. */
export class ByteWindow {
  #chunks: Buffer[] = [];
  #offset = 0;

  add(chunk: Buffer): void {
    this.#chunks.push(chunk);
  }

  text(start: number, end: number): string {
    if (this.#chunks.length > 1) this.#chunks = [Buffer.concat(this.#chunks)];
    return this.#chunks[0]?.toString('utf8', start - this.#offset, end - this.#offset) ?? '';
  }

  forgetBefore(offset: number): void {
    for (let first = this.#chunks[0]; first && this.#offset < offset; first = this.#chunks[0]) {
      const count = Math.min(first.length, offset - this.#offset);
      if (count === first.length) this.#chunks.shift();
      else this.#chunks[0] = first.subarray(count);
      this.#offset += count;
    }
  }
}
