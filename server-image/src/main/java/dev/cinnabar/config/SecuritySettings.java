package dev.cinnabar.config;

import static dev.cinnabar.config.ValueTypes.bool;
import static dev.cinnabar.config.ValueTypes.choice;
import static dev.cinnabar.config.ValueTypes.enumeration;
import static dev.cinnabar.config.ValueTypes.fileName;
import static dev.cinnabar.config.ValueTypes.number;
import static dev.cinnabar.config.ValueTypes.text;
import static dev.cinnabar.config.ValueTypes.words;

import java.util.List;

/** Passwords, ACLs and the switches for dangerous commands. */
public final class SecuritySettings {
    static final Topic TOPIC = new Topic("Security");

    public static final Setting<String> REQUIREPASS =
            TOPIC.add("requirepass", text(), "").sensitive().full("Password of the default user.");

    public static final Setting<Access> ENABLE_PROTECTED_CONFIGS = TOPIC.add(
                    "enable-protected-configs", enumeration(Access.class), "no")
            .restart()
            .full("Who may change `dir` and `dbfilename` with CONFIG SET.");

    public static final Setting<Access> ENABLE_DEBUG_COMMAND = TOPIC.add(
                    "enable-debug-command", enumeration(Access.class), "no")
            .restart()
            .full("Who may run DEBUG.");

    public static final Setting<String> ACLFILE =
            TOPIC.add("aclfile", fileName(), "").restart().full("File that holds the users.");

    public static final Setting<Long> ACLLOG_MAX_LEN =
            TOPIC.add("acllog-max-len", number(0), "128").full("Entries kept in ACL LOG.");

    public static final Setting<String> ACL_PUBSUB_DEFAULT = TOPIC.add(
                    "acl-pubsub-default", choice("allchannels", "resetchannels"), "resetchannels")
            .full("Channels that a new user may use.");

    public static final Setting<String> SANITIZE_DUMP_PAYLOAD = TOPIC.add(
                    "sanitize-dump-payload", choice("no", "yes", "clients"), "no")
            .dormant("Whose RESTORE payloads are checked in depth.");

    public static final Setting<Boolean> HIDE_USER_DATA_FROM_LOG =
            TOPIC.add("hide-user-data-from-log", bool(), "yes").dormant("Keeps keys and values out of crash reports.");

    public static final Setting<List<String>> RENAME_COMMAND =
            TOPIC.add("rename-command", words(), "").fileOnly().defaultOnly("Renames or removes a command.");

    private SecuritySettings() {}
}
