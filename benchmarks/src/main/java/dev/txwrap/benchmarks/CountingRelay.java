package dev.txwrap.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Stands between one client connection and its server, and counts the client's turns to speak. */
final class CountingRelay implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  private final AtomicBoolean clientSpokeLast = new AtomicBoolean();
  private final AtomicInteger roundTrips = new AtomicInteger();

  CountingRelay(String host, int port) throws IOException {
    inBackground(
        () -> {
          try (Socket client = listener.accept();
              Socket server = new Socket(host, port)) {
            inBackground(() -> copy(server, client, false));
            copy(client, server, true);
          }
        });
  }

  int port() {
    return listener.getLocalPort();
  }

  int roundTrips() {
    return roundTrips.get();
  }

  private void copy(Socket from, Socket to, boolean fromClient) throws IOException {
    to.setTcpNoDelay(true);
    InputStream in = from.getInputStream();
    byte[] buffer = new byte[65_536];
    for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
      if (!clientSpokeLast.getAndSet(fromClient) && fromClient) {
        roundTrips.incrementAndGet();
      }
      to.getOutputStream().write(buffer, 0, length);
    }
  }

  private interface Task {
    void run() throws IOException;
  }

  private static void inBackground(Task task) {
    Thread thread =
        new Thread(
            () -> {
              try {
                task.run();
              } catch (IOException closed) {
                // Either side has hung up. If too early, the driver reports it.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}
