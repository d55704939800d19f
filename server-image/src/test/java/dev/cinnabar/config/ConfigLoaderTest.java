package dev.cinnabar.config;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigLoaderTest {
    @TempDir
    Path folder;

    @Test
    void optionsBeatStandardInputWhichBeatsTheFile() throws IOException {
        Path file = write("a.conf", "port 1\nhz 1\ntimeout 1\n");
        Config config =
                ConfigLoader.load(new String[] {file.toString(), "--timeout", "3", "-"}, input("hz 2\ntimeout 2"));
        assertThat(config.describe()).contains(entry("port", "1"), entry("hz", "2"), entry("timeout", "3"));
        assertThat(config.file()).contains(file);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-8,false", "UTF-16LE,true", "UTF-16BE,true"})
    void readsWhatEditorsSave(String charset, boolean marked) throws IOException {
        String text = (marked ? "\uFEFF" : "")
                + "PORT\t7000 \r\n  # it's a comment\r\n\r\nSlave-Priority 7\rrequirepass grüße";
        Path file = Files.writeString(folder.resolve("a.conf"), text, Charset.forName(charset));
        Config config = load(file.toString());
        assertThat(config.describe()).contains(entry("port", "7000"), entry("replica-priority", "7"));
        assertThat(config.get(SecuritySettings.REQUIREPASS).getBytes(StandardCharsets.ISO_8859_1))
                .isEqualTo("grüße".getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void passwordKeepsEveryByte() {
        StringBuilder password = new StringBuilder();
        StringBuilder escaped = new StringBuilder();
        for (char c = 0; c < 256; c++) {
            password.append(c);
            escaped.append(c < 128 ? "\\x%02x".formatted((int) c) : String.valueOf(c));
        }
        assertThat(loadText("requirepass \"" + escaped + "\"").get(SecuritySettings.REQUIREPASS))
                .isEqualTo(password.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            maxmemroy hunter2            | unknown setting 'maxmemroy'; did you mean 'maxmemory'?
            frobnicate hunter2           | unknown setting 'frobnicate'
            hunter2                      | unknown setting, with no value
            hunter2! x                   | expected the name of a setting
            requirepass=hunter2          | write a space between 'requirepass' and its value
            requirepass "hunter2         | unbalanced quotes: a quote is never closed
            requirepass "hunter2"x       | unbalanced quotes: a space must follow a closing quote
            requirepass my hunter2       | requirepass: wrong number of arguments: expected one value; quote it if it has spaces
            requirepass hunter2 # mine   | requirepass: wrong number of arguments: a comment needs a line of its own
            bind 127.0.0.1 # mine        | bind: a comment needs a line of its own
            bind                         | bind: wrong number of arguments: the value is missing
            port hunter2                 | port: argument couldn't be parsed into an integer
            port 65536                   | port: argument must be between 0 and 65535 inclusive
            unixsocketperm 778           | unixsocketperm: argument couldn't be parsed as an octal number
            unixsocketperm 1000          | unixsocketperm: argument must be between 0 and 777 inclusive
            mptcp yes                    | mptcp: Cinnabar supports only mptcp no
            loadmodule a.so hunter2      | loadmodule: Cinnabar does not support loadmodule
            user                         | user: the user's name is missing
            """)
    void badLineNamesFileLineAndCauseButNoSecret(String line, String cause) throws IOException {
        Path file = write("a.conf", "# first\n\n" + line + "\nhz 5\n");
        assertThatThrownBy(() -> load(file.toString()))
                .isInstanceOf(ConfigException.class)
                .hasMessage(file + ", line 3: " + cause);
    }

    @Test
    void badArgumentNamesItsPosition() {
        assertThatThrownBy(() -> load("--hz", "5", "--port"))
                .hasMessage("command line, argument 3: port: wrong number of arguments: the value is missing");
        assertThatThrownBy(() -> load("-p", "5"))
                .hasMessageStartingWith("command line, argument 1: expected --name value");
        assertThatThrownBy(() -> load("--requirepass", "a\uFFFDb"))
                .hasMessageStartingWith("command line, argument 2: not valid text");
    }

    @Test
    void whatIsNotAConfigurationFileIsRefused() {
        assertThatThrownBy(() -> load(folder + "/absent"))
                .hasMessage("cannot read " + folder + "/absent: no such file");
        assertThatThrownBy(() -> load(folder.toString())).hasMessageStartingWith("cannot read " + folder);
        assertThatThrownBy(() -> loadText("h\0z\0")).hasMessageContaining("line 1: found a NUL byte");
        assertThatThrownBy(() -> loadText("\377\376h")).hasMessageContaining("not valid UTF-16");
        assertThatThrownBy(() -> loadText("#".repeat(ConfigFile.MAX_BYTES + 1))).hasMessageContaining("at most 16 MiB");
        assertThatThrownBy(() -> loadText("logfile \"a\\x00\"")).hasMessageContaining("not a valid file name");
    }

    @Test
    void laterValueSwitchesOffAnAbsentFeature() {
        assertThat(loadText("mptcp yes\nmptcp no").describe()).contains(entry("mptcp", "no"));
    }

    @Test
    void includesAreReadInPlaceAndInOrderOfName() throws IOException {
        write("conf.d/20.conf", "hz 20\n");
        write("conf.d/10.conf", "hz 10\ntimeout 10\nport 10\n");
        write("conf.d/.hidden.conf", "nonsense\n");
        write("conf.d/30.disabled", "nonsense\n");
        Config config = loadText("dir '" + folder + "'\ntimeout 1\ninclude */*.conf\ninclude absent/*.conf\nport 2");
        assertThat(config.describe()).contains(entry("hz", "20"), entry("timeout", "10"), entry("port", "2"));
    }

    @Test
    void faultInAnIncludeNamesThatFile() throws IOException {
        Path inner = write("inner.conf", "hz 5\nhz x\n");
        assertThatThrownBy(() -> loadText("include '" + inner + "'")).hasMessageStartingWith(inner + ", line 2: hz:");
        assertThatThrownBy(() -> loadText("include '" + inner + "x'"))
                .hasMessage("standard input, line 1: include: cannot read " + inner + "x: no such file");
    }

    @Test
    void includeCycleIsRefusedEvenThroughALink() throws IOException {
        Path first = write("a.conf", "dir '" + folder + "'\ninclude b.conf\n");
        Path second = write("b.conf", "include link.conf\n");
        Path link = Files.createSymbolicLink(folder.resolve("link.conf"), first);
        assertThatThrownBy(() -> load(first.toString()))
                .hasMessage(second + ", line 1: include: " + link + " includes itself");
    }

    @Test
    void includesThatMultiplyAreCutOff() throws IOException {
        write("0.conf", "");
        for (int level = 1; level <= 25; level++) {
            write(level + ".conf", ("include " + (level - 1) + ".conf\n").repeat(2));
        }
        assertThatThrownBy(() -> load("--dir", folder.toString(), "--include", "25.conf"))
                .hasMessageContaining("at most 10000 files");
    }

    @Test
    void userLinesAreKeptWithTheirOrigin() {
        List<Directive> users = loadText("hz 5\nUSER app on \">a b\" ~*").users();
        assertThat(users).hasSize(1);
        assertThat(users.getFirst().words()).containsExactly("app", "on", ">a b", "~*");
        assertThat(users.getFirst()).hasToString("standard input, line 2");
    }

    @Test
    void debiansStockFileLoadsWithAWarning() throws Exception {
        Config config = load(Oracle.folder().resolve("redis.conf").toString());
        assertThat(config.get(NetworkSettings.BIND)).containsExactly("127.0.0.1", "-::1");
        assertThat(config.warnings()).anyMatch(warning -> warning.startsWith("'daemonize' has no effect"));
    }

    private Path write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    private static Config load(String... args) {
        return ConfigLoader.load(args, InputStream.nullInputStream());
    }

    private static Config loadText(String text) {
        return ConfigLoader.load(new String[] {"-"}, input(text));
    }

    private static InputStream input(String text) {
        return new ByteArrayInputStream(text.getBytes(StandardCharsets.ISO_8859_1));
    }
}
