package org.renderrds.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class GatewayTest {
  private static final String TOKEN = "a-token_for-this-test";

  /** Py4J's form of entry_point.poll("key", 0). */
  private static final String POLL = "c\nt\npoll\nskey\ni0\ne\n";

  private Process gateway;

  @BeforeEach
  void start() throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    gateway = new ProcessBuilder(java, "-cp", classes, Gateway.class.getName()).start();
  }

  @AfterEach
  void stop() {
    gateway.destroyForcibly();
  }

  @Test
  void servesOnlyTheTokenAndEndsWithItsInput() throws Exception {
    gateway.getOutputStream().write((TOKEN + "\n").getBytes(UTF_8));
    gateway.getOutputStream().flush();
    String greeting = gateway.inputReader().readLine();
    int port = Integer.parseInt(greeting.replace("render-gateway ", ""));

    try (Socket socket = new Socket(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port)) {
      BufferedReader replies = send(socket, "A\n" + TOKEN + "\n" + POLL);
      assertEquals("!yv", replies.readLine());
      assertEquals("!ysdone", replies.readLine());
    }
    for (String command : List.of(POLL, "transfer\nfetch\nkey\n")) {
      try (Socket socket = new Socket(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port)) {
        assertTrue(send(socket, command).readLine().startsWith("!x"), command);
      }
    }

    gateway.getOutputStream().close();
    assertEquals(0, gateway.waitFor());
  }

  @Test
  void doesNotStartWithoutAToken() throws Exception {
    gateway.getOutputStream().close();
    assertEquals(2, gateway.waitFor());
    assertNull(gateway.inputReader().readLine());
  }

  private static BufferedReader send(Socket socket, String commands) throws IOException {
    socket.getOutputStream().write(commands.getBytes(UTF_8));
    return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
  }
}
