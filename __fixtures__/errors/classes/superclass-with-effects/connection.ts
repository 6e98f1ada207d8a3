export class Connection {
  constructor(url: string) { this.#open(url); }
  #open(url: string) { fetch(url); }
}
