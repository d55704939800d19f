package dev.cinnabar.acl;

import dev.cinnabar.protocol.CommandException;
import java.util.List;

/** A rule that cannot be applied. The message is the cause alone, since the rule may hold a password. */
final class RuleException extends RuntimeException {
    private final String rule;
    private final int index;

    RuleException(String cause) {
        this(cause, "", 0);
    }

    RuleException(String cause, String rule, int index) {
        super(cause, null, false, false);
        this.rule = rule;
        this.index = index;
    }

    static RuleException syntax() {
        return new RuleException("Syntax error");
    }

    RuleException in(String rule, int index) {
        return new RuleException(String.valueOf(getMessage()), rule, index);
    }

    /** For the client that sent the rule. */
    CommandException toReply() {
        return CommandException.err(
                rule.startsWith("(") && !rule.endsWith(")")
                        ? "Unmatched parenthesis in acl selector starting at '" + rule + "'."
                        : "Error in ACL SETUSER modifier '" + rule + "': " + getMessage());
    }

    /** For a log. It quotes the rule only if that cannot be part of a password, not even of a badly quoted one. */
    String withoutSecrets(List<String> rules) {
        boolean quotable = rule.matches("[-+~%&][!-~]{0,64}")
                && rules.stream().noneMatch(other -> other.startsWith(">") || other.startsWith("<"));
        return "rule " + (index + 1) + (quotable ? " '" + rule + "'" : "") + ": " + getMessage();
    }
}
