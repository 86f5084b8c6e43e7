package org.renderrds.bridge;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import py4j.Protocol;
import py4j.commands.AbstractCommand;

/**
 * A Py4J command that carries a job's request or reply as plain bytes on the connection's socket.
 * Py4J's own commands would send them as text, which is several times slower.
 */
public final class Transfer extends AbstractCommand {
  public Transfer() {
    commandName = "transfer";
  }

  @Override
  public void execute(String name, BufferedReader reader, BufferedWriter writer)
      throws IOException {
    Bridge bridge = (Bridge) gateway.getEntryPoint();
    Socket socket = connection.getSocket();
    boolean starts = "start".equals(reader.readLine());
    String key = String.valueOf(reader.readLine());
    if (starts) {
      byte[] request = new byte[Integer.parseInt(reader.readLine())];
      // The caller waits for this answer, so the reader has taken none of the bytes.
      answer(request.length, writer);
      new DataInputStream(socket.getInputStream()).readFully(request);
      bridge.start(key, request);
      answer(request.length, writer);
    } else {
      byte[] reply = bridge.fetch(key);
      answer(reply.length, writer);
      socket.getOutputStream().write(reply);
    }
  }

  private static void answer(int length, BufferedWriter writer) throws IOException {
    writer.write("" + Protocol.RETURN_MESSAGE + Protocol.SUCCESS + Protocol.INTEGER_TYPE + length);
    writer.write(Protocol.END_OUTPUT);
    writer.flush();
  }
}
