package dev.cinnabar.config;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;

/** Replaces a file so that the old content or the new is there, whenever the machine stops. */
public final class DurableFile {
    private DurableFile() {}

    /** A link is followed. The file keeps its mode, group and owner; a new one is for its owner alone. */
    public static void replace(Path file, byte[] content) {
        try {
            boolean exists = Files.exists(file);
            Path target = exists ? file.toRealPath() : file.toAbsolutePath();
            Path folder = Objects.requireNonNull(target.getParent());
            Path draft = Files.createTempFile(folder, "." + target.getFileName() + ".", ".tmp");
            try {
                Files.write(draft, content);
                if (exists) {
                    copyAccess(target, draft);
                }
                force(draft);
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
                force(folder);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            String cause = switch (e) {
                case NoSuchFileException _ -> "no such folder";
                case AccessDeniedException _ -> "permission denied";
                default -> String.valueOf(e.getMessage());
            };
            throw new ConfigException("cannot write " + file + ": " + cause, e);
        }
    }

    private static void copyAccess(Path from, Path to) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (view == null) {
            return;
        }
        PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
        view.setPermissions(old.permissions());
        try {
            view.setGroup(old.group());
            view.setOwner(old.owner());
        } catch (FileSystemException _) {
            // Only root may give a file away, so it stays the server's.
        }
    }

    private static void force(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            channel.force(true);
        }
    }
}
