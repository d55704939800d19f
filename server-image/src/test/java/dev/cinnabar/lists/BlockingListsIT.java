package dev.cinnabar.lists;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockingListsIT {
    @AutoClose
    private static final ServerProcess SERVER = ServerProcess.cinnabar("--enable-debug-command", "yes");

    private final List<RespClient> clients = new ArrayList<>();
    private final RespClient control = connect();

    @BeforeEach
    void startEmpty() {
        awaitBlocked(0);
        call("FLUSHALL");
    }

    @AfterEach
    void disconnect() {
        clients.forEach(RespClient::close);
    }

    @Test
    void waitersAreServedInArrivalOrderAndTheRestKeepTheirPlaces() {
        RespClient first = block("BLPOP q 0");
        RespClient second = block("BRPOP other q 0");
        RespClient third = block("BLMPOP 0 1 q LEFT COUNT 2");
        RespClient fourth = block("BLPOP q 0");
        assertThat(call("RPUSH q a b").integer()).isEqualTo(2);
        assertThat(first.read().texts()).containsExactly("q", "a");
        assertThat(second.read().texts()).containsExactly("q", "b");
        call("RPUSH q c d e f");
        assertThat(third.read().elements().getLast().texts()).containsExactly("c", "d");
        assertThat(fourth.read().texts()).containsExactly("q", "e");
        assertThat(call("LRANGE q 0 -1").texts()).containsExactly("f");
    }

    @Test
    void aWaiterIsServedBeforeThePushersNextCommand() {
        RespClient waiter = block("BLPOP q q 0");
        control.send("RPUSH", "q", "a");
        control.send("LPOP", "q");
        assertThat(control.read().integer()).isEqualTo(1);
        assertThat(control.read()).isEqualTo(Reply.Null.NULL_BULK);
        assertThat(waiter.read().texts()).containsExactly("q", "a");
    }

    @Test
    void commandsBehindABlockedOneWaitForIt() {
        RespClient waiter = block("BLPOP q 0");
        waiter.send("LLEN", "q");
        waiter.flush();
        call("RPUSH q a b c");
        assertThat(waiter.read().texts()).containsExactly("q", "a");
        assertThat(waiter.read().integer()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "BLPOP q 0.05",
                "BRPOP q r 0.05",
                "BLMOVE q r LEFT LEFT 0.05",
                "BRPOPLPUSH q r 0.05",
                "BLMPOP 0.05 2 q r RIGHT"
            })
    void aTimeoutGivesANullArrayNoSoonerThanAskedAndEndsTheWait(String command) {
        long startNanos = System.nanoTime();
        assertThat(call(command)).isEqualTo(Reply.Null.NULL_ARRAY);
        assertThat(Duration.ofNanos(System.nanoTime() - startNanos)).isGreaterThanOrEqualTo(Duration.ofMillis(49));
        call("RPUSH q a");
        assertThat(call("LLEN q").integer()).isEqualTo(1);
    }

    @Test
    void clientUnblockEndsAWaitAsATimeoutOrWithAnError() {
        RespClient waiter = connect();
        long id = waiter.call("CLIENT", "ID").integer();
        assertThat(call("CLIENT UNBLOCK " + id).integer()).isZero();
        block(waiter, "BLPOP q 0");
        assertThat(call("CLIENT UNBLOCK " + id).integer()).isEqualTo(1);
        assertThat(waiter.read()).isEqualTo(Reply.Null.NULL_ARRAY);
        block(waiter, "BLMOVE q r LEFT LEFT 0");
        assertThat(call("CLIENT UNBLOCK " + id + " ERROR").integer()).isEqualTo(1);
        assertThat(waiter.read().error()).isEqualTo("UNBLOCKED client unblocked via CLIENT UNBLOCK");
    }

    @Test
    void nothingBlocksInATransaction() {
        assertThat(transact("BLPOP q 0", "BLMPOP 0 1 q LEFT", "BLMOVE q r LEFT LEFT 0")
                        .elements())
                .containsExactly(Reply.Null.NULL_ARRAY, Reply.Null.NULL_ARRAY, Reply.Null.NULL_BULK);
    }

    @Test
    void aWaiterSeesOnlyWhatATransactionLeaves() {
        RespClient waiter = block("BLPOP q 0");
        transact("RPUSH q gone", "DEL q", "SET q text");
        assertThat(transact("DEL q", "LPUSH q a", "LPUSH q b").elements().getLast())
                .isEqualTo(new Reply.Int(2));
        assertThat(waiter.read().texts()).containsExactly("q", "b");
    }

    @Test
    void aListThatExpiresDuringItsTransactionWakesNobody() {
        RespClient waiter = block("BLPOP q 0");
        transact("RPUSH q stale", "PEXPIRE q 1", "DEBUG SLEEP 0.005");
        call("RPUSH q fresh");
        assertThat(waiter.read().texts()).containsExactly("q", "fresh");
    }

    @Test
    void oneElementTravelsDownAChainOfMovesAndRoundARing() {
        RespClient last = block("BLMOVE c a LEFT LEFT 0");
        RespClient middle = block("BRPOPLPUSH b c 0");
        RespClient first = block("BLMOVE a b RIGHT RIGHT 0");
        RespClient same = block("BLMOVE a a LEFT RIGHT 0");
        call("RPUSH a baton");
        assertThat(List.of(first, middle, last, same))
                .allSatisfy(mover -> assertThat(mover.read().text()).isEqualTo("baton"));
        assertThat(call("KEYS *").texts()).containsExactly("a");
        assertThat(call("LRANGE a 0 -1").texts()).containsExactly("baton");
    }

    @Test
    void aMoveToAnotherTypeFailsAndLeavesTheElementToTheNextWaiter() {
        RespClient mover = block("BLMOVE q text LEFT LEFT 0");
        RespClient next = block("BLPOP q 0");
        call("SET text x");
        call("RPUSH q a");
        assertThat(mover.read().error()).startsWith("WRONGTYPE");
        assertThat(next.read().texts()).containsExactly("q", "a");
    }

    @ParameterizedTest
    @ValueSource(strings = {"RENAME source q", "COPY source q", "SORT source ALPHA STORE q"})
    void aListThatArrivesWholeWakesAWaiter(String command) {
        RespClient waiter = block("BLPOP q 0");
        call("RPUSH source a");
        call(command);
        assertThat(waiter.read().texts()).containsExactly("q", "a");
    }

    @Test
    void aWaiterHearsOnlyItsOwnDatabaseUntilThatIsSwapped() {
        RespClient waiter = block("BLPOP q 0");
        call("SELECT 1");
        call("RPUSH q a");
        assertThat(call("LLEN q").integer()).isEqualTo(1);
        call("SWAPDB 0 1");
        assertThat(waiter.read().texts()).containsExactly("q", "a");
    }

    @Test
    void aWaiterThatHasLeftTakesNothing() {
        block("BLPOP q 0").close();
        awaitBlocked(0);
        call("RPUSH q a");
        assertThat(call("LLEN q").integer()).isEqualTo(1);
    }

    private Reply transact(String... commands) {
        call("MULTI");
        List.of(commands).forEach(this::call);
        return call("EXEC");
    }

    private Reply call(String command) {
        return control.call((Object[]) command.split(" "));
    }

    private RespClient connect() {
        clients.add(SERVER.connect());
        return clients.getLast();
    }

    private RespClient block(String command) {
        RespClient client = connect();
        block(client, command);
        return client;
    }

    private void block(RespClient client, String command) {
        long before = blocked();
        client.send((Object[]) command.split(" "));
        client.flush();
        awaitBlocked(before + 1);
    }

    private void awaitBlocked(long count) {
        await().pollInterval(Duration.ofMillis(2)).until(() -> blocked() == count);
    }

    private long blocked() {
        return Long.parseLong(call("INFO clients").text().replaceAll("(?s).*\nblocked_clients:(\\d+).*", "$1"));
    }
}
