package dev.cinnabar.acl;

/** Where a command comes from, under the names of ACL LOG. */
public enum Context {
    TOPLEVEL,
    MULTI,
    LUA
}
