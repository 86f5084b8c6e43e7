package org.renderrds.bridge;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.net.InetAddress;
import java.net.SocketException;
import java.util.List;
import py4j.DefaultGatewayServerListener;
import py4j.GatewayServer;
import py4j.Py4JServerConnection;

/** Serves a {@link Bridge} to the Python process that started this one, and ends with it. */
public final class Gateway {
  private Gateway() {}

  public static void main(String[] args) throws IOException {
    // The token comes on stdin: other users can read a command line.
    BufferedReader parent = new BufferedReader(new InputStreamReader(System.in, US_ASCII));
    String token = parent.readLine();
    if (token == null || !token.matches("[A-Za-z0-9_-]{16,256}")) {
      System.err.println("The gateway needs a token as the first line of its standard input.");
      System.exit(2);
    }
    GatewayServer.turnLoggingOff(); // Py4J's log would hold the requests
    GatewayServer server =
        new GatewayServer.GatewayServerBuilder(new Bridge())
            .javaAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))
            .javaPort(0)
            .authToken(token)
            .customCommands(List.of(Transfer.class))
            .build();
    server.addListener(new NoDelay());
    try {
      server.start();
      System.out.println("render-gateway " + server.getListeningPort());
      System.out.flush();
      parent.transferTo(Writer.nullWriter());
    } catch (IOException | RuntimeException e) {
      System.err.println("The gateway failed: " + e);
    } finally {
      System.exit(0); // Py4J's threads would keep the JVM alive
    }
  }

  /** Nagle's algorithm would hold the end of a long reply back for 40 ms. */
  private static final class NoDelay extends DefaultGatewayServerListener {
    @Override
    public void connectionStarted(Py4JServerConnection connection) {
      try {
        connection.getSocket().setTcpNoDelay(true);
      } catch (SocketException closedAlready) {
        // Nothing will be sent on it.
      }
    }
  }
}
