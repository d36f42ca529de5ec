/** A JSON value that is at hand as text. An answer over HTTP holds that text, without parsing it. */
export class JsonText {
  constructor(readonly text: string) {}

  toJSON(): unknown {
    return JSON.parse(this.text);
  }
}
