namespace Lane.Web;

/// <summary>Sends one client what changes, as server-sent events. A slow client misses states in between, and never the last.</summary>
internal static class EventStream
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(15);

    public static async Task Send(HttpContext http, ChangeFeed feed, CancellationToken stopping)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted, stopping);
        (http.Response.ContentType, http.Response.Headers["X-Accel-Buffering"]) = ("text/event-stream", "no");
        var (next, sent) = (feed.Join(), (FeedState?)null);
        try
        {
            await http.Response.Body.FlushAsync(ending.Token);
            while (true)
            {
                var text = ": still here\n\n";
                try
                {
                    var state = await next.WaitAsync(Heartbeat, ending.Token);
                    text = (state.Board == sent?.Board ? "" : Event("board", $"{{\"version\":\"{state.Board}\"}}"))
                        + (state.Sync == sent?.Sync || state.Sync == "" ? "" : Event("sync", state.Sync))
                        + (sent is null || state.Runs == sent.Runs ? "" : Event("runs", "{}"));
                    (next, sent) = (feed.After(state), state);
                }
                catch (TimeoutException)
                {
                    // Proxies close a connection that stays silent.
                }

                await http.Response.WriteAsync(text, ending.Token);
            }
        }
        catch (OperationCanceledException)
        {
            // The client left, or the server is stopping.
        }
        finally
        {
            feed.Leave();
        }
    }

    private static string Event(string name, string json) => $"event: {name}\ndata: {json}\n\n";
}
