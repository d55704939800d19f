package dev.cinnabar.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads INFO. */
public final class InfoFields {
    private InfoFields() {}

    public static String text(RespClient client, String field) {
        Matcher line = Pattern.compile("(?m)^" + Pattern.quote(field) + ":(.*)$")
                .matcher(client.call("INFO", "everything").text());
        assertThat(line.find()).as("INFO has %s", field).isTrue();
        return line.group(1);
    }

    public static long number(RespClient client, String field) {
        return Long.parseLong(text(client, field));
    }
}
