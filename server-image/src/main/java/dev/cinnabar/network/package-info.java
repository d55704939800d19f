/**
 * Sockets, on Netty: epoll where it loads, NIO elsewhere. It turns connections into clients and moves their bytes. It
 * uses {@code client}, {@code config} and {@code tls}.
 */
@NullMarked
package dev.cinnabar.network;

import org.jspecify.annotations.NullMarked;
