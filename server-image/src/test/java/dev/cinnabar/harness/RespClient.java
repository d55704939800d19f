package dev.cinnabar.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import javax.net.SocketFactory;

/**
 * A blocking client that sends exactly what it is told to. An argument is a {@code byte[]}, or else its
 * {@code toString()} in UTF-8. Error replies are returned, not thrown.
 */
public final class RespClient implements AutoCloseable {
    private static final int TIMEOUT_MILLIS = 60_000;
    private static final byte[] CRLF = {'\r', '\n'};

    private final Socket socket;
    private final InputStream input;
    private final OutputStream output;
    private final ReplyReader replies;

    /** Connects to a port on loopback. */
    public RespClient(int port) {
        this(SocketFactory.getDefault(), port);
    }

    public RespClient(SocketFactory sockets, int port) {
        try {
            socket = sockets.createSocket(InetAddress.getLoopbackAddress(), port);
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(TIMEOUT_MILLIS);
            input = new BufferedInputStream(socket.getInputStream(), 1 << 16);
            output = new BufferedOutputStream(socket.getOutputStream(), 1 << 16);
            replies = new ReplyReader(input);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Reply call(Object... arguments) {
        send(arguments);
        return read();
    }

    /** Queues a command. It leaves with the next {@link #flush} or {@link #read} at the latest. */
    public void send(Object... arguments) {
        writeLine(("*" + arguments.length).getBytes(UTF_8));
        for (Object argument : arguments) {
            byte[] bytes =
                    argument instanceof byte[] raw ? raw : argument.toString().getBytes(UTF_8);
            writeLine(("$" + bytes.length).getBytes(UTF_8));
            writeLine(bytes);
        }
    }

    /** Sends bytes at once, with no framing. */
    public void sendRaw(byte[] bytes) {
        write(bytes);
        flush();
    }

    public void sendRaw(String text) {
        sendRaw(text.getBytes(UTF_8));
    }

    public void flush() {
        try {
            output.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Reply read() {
        flush();
        try {
            return replies.read();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads this many bytes with no parsing, or fewer if the server closes the connection first. */
    public byte[] readRaw(int length) {
        flush();
        try {
            return input.readNBytes(length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for the connection to end. False if a byte comes instead, which stays unread, or on the timeout. */
    public boolean wasClosedByServer() {
        if (socket.isClosed()) {
            throw new IllegalStateException("The test itself closed this connection");
        }
        try {
            output.flush();
            input.mark(1);
            boolean ended = input.read() < 0;
            input.reset();
            return ended;
        } catch (SocketTimeoutException stillOpen) {
            return false;
        } catch (SocketException reset) {
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void writeLine(byte[] bytes) {
        write(bytes);
        write(CRLF);
    }

    private void write(byte[] bytes) {
        try {
            output.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
