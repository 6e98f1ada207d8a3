import derive from "derive.macro";

class Socket {}

@derive("Serialize", "Deserialize")
class Settings {
  socket!: Socket;
}
