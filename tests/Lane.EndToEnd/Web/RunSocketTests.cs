using System.Net.WebSockets;
using System.Text;
using Lane.EndToEnd.Running;

namespace Lane.EndToEnd.Web;

public sealed class RunSocketTests : RunnerTest
{
    private static readonly string SignedIn = "token." + Convert.ToHexString(Encoding.UTF8.GetBytes(Server.Token));

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Terminal_ShowsARun_AndTakesKeysUnlessReadOnly()
    {
        Seed(Project, "One");
        using var run = Start(Project, $"echo Ready; echo yes > \"$OUT/began\"; read word < /dev/tty; until [ \"$(stty size < /dev/tty)\" = '33 99' ]; do sleep 0.05; done; echo \"Heard $word\"; {Work}");
        using Server server = new(Project), viewer = new(Project, "--read-only");
        Await("began");
        var id = server.Get("/api/runs?running").Items("runs")[0].Text("id");

        await Assert.ThrowsAsync<WebSocketException>(() => Connect(server, id, "token.00", server.Url));
        await Assert.ThrowsAsync<WebSocketException>(() => Connect(server, id, SignedIn, "http://board.example"));
        using ClientWebSocket watching = await Connect(viewer, id, SignedIn, viewer.Url), typing = await Connect(server, id, SignedIn, server.Url);
        await watching.SendAsync("intruder\r"u8.ToArray(), WebSocketMessageType.Binary, true, Cancel);
        await watching.CloseAsync(WebSocketCloseStatus.NormalClosure, null, Cancel);
        await typing.SendAsync("{\"cols\": 99, \"rows\": 33}"u8.ToArray(), WebSocketMessageType.Text, true, Cancel);
        await typing.SendAsync("hello\r"u8.ToArray(), WebSocketMessageType.Binary, true, Cancel);

        var (shown, buffer) = (new StringBuilder(), new byte[1 << 16]);
        while (await typing.ReceiveAsync(buffer, Cancel).WaitAsync(TimeSpan.FromMinutes(3), Cancel) is { MessageType: WebSocketMessageType.Binary } frame)
        {
            shown.Append(Encoding.UTF8.GetString(buffer, 0, frame.Count));
        }

        Assert.Matches(@"(?s)Ready.*Heard hello", shown.ToString());
        Assert.Equal(WebSocketCloseStatus.NormalClosure, typing.CloseStatus);
        run.Wait().Ok();
        Assert.Contains("Heard hello", server.Get($"/api/runs/{id}/log").Text("log"));
        Assert.Contains("diff --git", server.Get("/api/runs/1/diff").Text("diff"));
        Assert.Equal("succeeded", server.Get($"/api/runs/{id}").GetProperty("run").Text("outcome"));
        Assert.Equal(id, server.Post("/api/commands/runs", $"{{'args': ['stop', '{id}']}}").GetProperty("run").Text("id"));
        Assert.True(server.Post("/api/commands/watch", "{'args': ['pause', 'Freeze']}").Flag("paused"));
        Assert.Equal("Freeze", server.Get("/api/watch").Text("reason"));
    }

    private static async Task<ClientWebSocket> Connect(Server server, string run, string protocol, string origin)
    {
        var socket = new ClientWebSocket { Options = { Proxy = null } };
        socket.Options.AddSubProtocol("lane");
        socket.Options.AddSubProtocol(protocol);
        socket.Options.SetRequestHeader("Origin", origin);
        await socket.ConnectAsync(new Uri($"{server.Url.Replace("http", "ws")}/api/runs/{run}/terminal"), Cancel);
        return socket;
    }
}
