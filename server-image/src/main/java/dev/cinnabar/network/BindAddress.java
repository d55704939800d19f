package dev.cinnabar.network;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** One address of the {@code bind} setting. An optional one may be missing on this host. */
public record BindAddress(InetAddress address, boolean optional) {
    /**
     * Reads the setting. Java's IPv6 wildcard serves IPv4 as well, so where both wildcards are asked for, the IPv6 one
     * comes first and the other stands in for it on a host without IPv6.
     */
    public static List<BindAddress> resolve(List<String> words) throws IOException {
        List<BindAddress> addresses = new ArrayList<>();
        for (String word : words) {
            boolean optional = word.startsWith("-");
            String host = optional ? word.substring(1) : word;
            try {
                InetAddress address = InetAddress.getByName(
                        switch (host) {
                            case "*" -> "0.0.0.0";
                            case "::*" -> "::";
                            default -> host;
                        });
                addresses.add(new BindAddress(address, optional));
            } catch (UnknownHostException e) {
                if (!optional) {
                    throw new IOException("cannot resolve the bind address " + host, e);
                }
            }
        }
        addresses.sort(Comparator.comparing(bind -> !bind.coversAll()));
        return addresses;
    }

    /** Whether a socket on this address takes every connection to its port. */
    public boolean coversAll() {
        return address.isAnyLocalAddress() && address.getAddress().length == 16;
    }

    /** Opens a socket on an address. */
    public interface Binder {
        void bind(InetSocketAddress address) throws IOException;
    }

    /** Binds a port on each of the addresses that this host has, and returns those. */
    public static List<InetSocketAddress> bindAll(List<BindAddress> addresses, int port, Binder binder)
            throws IOException {
        List<InetSocketAddress> bound = new ArrayList<>();
        for (BindAddress bind : addresses) {
            InetSocketAddress address = new InetSocketAddress(bind.address(), port);
            try {
                binder.bind(address);
                bound.add(address);
                if (bind.coversAll()) {
                    break;
                }
            } catch (IOException e) {
                // A port that is taken is an error even on an optional address: another server would answer there.
                if (!bind.optional() || String.valueOf(e.getMessage()).contains("in use")) {
                    throw new IOException(
                            "cannot listen on " + bind.address().getHostAddress() + " port " + port + ": "
                                    + e.getMessage(),
                            e);
                }
            }
        }
        return bound;
    }
}
