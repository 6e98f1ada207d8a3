export class Connection {
  #socket = open();
}
