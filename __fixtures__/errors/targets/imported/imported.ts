export class Imported {}
