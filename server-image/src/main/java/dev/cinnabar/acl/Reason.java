package dev.cinnabar.acl;

/** Why something was denied. Of several selectors' reasons, the one latest in this order is reported. */
enum Reason {
    AUTH("acl_access_denied_auth"),
    COMMAND("acl_access_denied_cmd"),
    KEY("acl_access_denied_key"),
    CHANNEL("acl_access_denied_channel");

    final String infoField;

    Reason(String infoField) {
        this.infoField = infoField;
    }
}
