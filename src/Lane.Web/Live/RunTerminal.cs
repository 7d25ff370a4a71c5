using System.Net.WebSockets;
using Lane.Agents.Running;

namespace Lane.Web;

/// <summary>Joins a browser to a run's terminal, over a WebSocket.</summary>
internal static class RunTerminal
{
    private const string Protocol = "lane";
    private const int BytesReplayed = 1 << 20;
    private const int LargestSide = 1_000;
    private static readonly TimeSpan LongestGoodbye = TimeSpan.FromSeconds(2);

    public static async Task Attend(HttpContext http, ApiRequest request, ServedBoard served, Func<string, string> makeSafe, CancellationToken stopping)
    {
        if (!request.IsLocal || !http.WebSockets.IsWebSocketRequest)
        {
            throw request.IsLocal ? Json.Mistake("A terminal is a WebSocket.") : Gate.NotLocal("a run's terminal");
        }

        RunRecord run;
        using (var board = served.Open())
        {
            run = new RunStore(board).Find(request.Values[0]);
        }

        using var socket = await http.WebSockets.AcceptWebSocketAsync(http.WebSockets.WebSocketRequestedProtocols.Contains(Protocol) ? Protocol : null);
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted, stopping);
        var listening = Listen(socket, served.IsReadOnly ? null : run, ending.Token);
        try
        {
            void Show(ReadOnlySpan<byte> bytes) => socket.SendAsync(bytes.ToArray(), WebSocketMessageType.Binary, endOfMessage: true, ending.Token).GetAwaiter().GetResult();
            bool Wait() => !ending.Token.WaitHandle.WaitOne(RunOutput.PollInterval) && !listening.IsCompleted;
            await Task.Factory.StartNew(() => RunAttachment.Show(run, Show, makeSafe, Wait, BytesReplayed), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            await socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, ending.Token);
        }
        catch (Exception error) when (error is WebSocketException or OperationCanceledException or IOException)
        {
            // The client left, or the server is stopping.
        }

        ending.CancelAfter(LongestGoodbye);
        await listening;
    }

    /// <summary>Passes keys and sizes to the run, or with none, only waits for the client to leave.</summary>
    private static async Task Listen(WebSocket socket, RunRecord? run, CancellationToken ending)
    {
        var buffer = new byte[4096];
        try
        {
            while (await socket.ReceiveAsync(buffer, ending) is { MessageType: not WebSocketMessageType.Close } frame)
            {
                if (run is not null && frame.MessageType == WebSocketMessageType.Binary)
                {
                    RunAttachment.Type(run, buffer.AsSpan(0, frame.Count));
                }
                else if (run is { IsRunning: true } && SizeIn(buffer[..frame.Count]) is { } size)
                {
                    RunAttachment.Resize(run, size);
                }
            }
        }
        catch (Exception error) when (error is WebSocketException or OperationCanceledException or IOException)
        {
            // As above.
        }
    }

    private static WindowSize? SizeIn(byte[] message)
    {
        try
        {
            return Json.Read<WindowSize?>(message, json => (json.Find("cols")?.GetInt32(), json.Find("rows")?.GetInt32()) is ( > 0 and <= LargestSide and var columns, > 0 and <= LargestSide and var rows)
                ? new((ushort)columns, (ushort)rows)
                : null);
        }
        catch (LaneException)
        {
            return null;
        }
    }
}
