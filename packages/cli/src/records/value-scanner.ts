const LINE_FEED = 0x0a;
const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

/**
 * Finds where a JSON value ends, across chunks, and leaves validation to the parser. stream-json
 * and @streamparser/json build every token in JavaScript, which on typical API records makes the
 * command slower than jq.
 */
export class ValueScanner {
  line = 1;
  #depth = 0;
  #isInString = false;
  /** 1 if the previous chunk ended in a backslash, so the next character is escaped. */
  #skip = 0;

  /** The offset after the value's end, or -1 if it goes on in the next piece. */
  findEnd(text: string, from: number): number {
    let at = from + this.#skip;
    this.#skip = 0;
    while (at < text.length) {
      if (this.#isInString) {
        at = this.#passString(text, at);
        if (!this.#isInString && this.#depth === 0) return at;
        continue;
      }
      const code = text.charCodeAt(at);
      if (code === QUOTE) this.#isInString = true;
      else if (code === OPEN_BRACE || code === OPEN_BRACKET) this.#depth++;
      else if (this.#depth === 0) {
        if (code <= SPACE || code === COMMA || code === CLOSE_BRACKET || code === CLOSE_BRACE)
          return at;
      } else if (code === LINE_FEED) this.line++;
      else if ((code === CLOSE_BRACE || code === CLOSE_BRACKET) && --this.#depth === 0) {
        return at + 1;
      }
      at++;
    }
    this.#skip = at - text.length;
    return -1;
  }

  #passString(text: string, from: number): number {
    let at = from;
    while (at < text.length) {
      const code = text.charCodeAt(at++);
      if (code === BACKSLASH) at++;
      else if (code === QUOTE) {
        this.#isInString = false;
        break;
      }
    }
    return at;
  }
}
