import derive from "derive.macro";

class Socket {}

@derive("Kind")
class Server {
  sockets: Socket[] = [];
}
