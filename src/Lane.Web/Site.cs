using Microsoft.AspNetCore.Http.Features;

namespace Lane.Web;

/// <summary>Answers every request to a served board, and keeps the board fresh, until it is told to stop.</summary>
internal sealed class Site : IDisposable
{
    private const int MostAtOnce = 256;

    private readonly SemaphoreSlim turns = new(MostAtOnce);
    private readonly Gate gate;
    private readonly ChangeFeed feed;
    private readonly Fetcher fetcher;
    private readonly IReadOnlyList<Route> routes;

    public Site(ServedBoard served, ICommands commands, Gate gate, Action<string> notice, CancellationToken stopping)
    {
        (this.gate, feed) = (gate, new ChangeFeed(served));
        fetcher = new Fetcher(served, () => feed.HasListeners, notice);
        routes = new Routes(served, commands, feed, stopping).All;
    }

    public async Task Answer(HttpContext http)
    {
        Reply.Protect(http.Response.Headers);
        Reply? reply;
        try
        {
            gate.RequireOwnSite(http.Request);

            // The path as it was sent, since in the decoded one a slash in a name can't be told from one between names.
            var path = Array.ConvertAll(http.Features.Get<IHttpRequestFeature>()!.RawTarget.Split('?')[0].Split('/')[1..], Uri.UnescapeDataString);
            reply = path is ["api", ..] ? await Call(http, path)
                : http.Request.Method is not ("GET" or "HEAD") ? throw WrongMethod(http, ["GET"])
                : path is ["assets", .. var name] ? ClientFiles.Asset(string.Join('/', name))
                : ClientFiles.Page();
        }
        catch (Exception error) when (!http.Response.HasStarted && !http.RequestAborted.IsCancellationRequested)
        {
            reply = Reply.Of(error as LaneException ?? (error is BadHttpRequestException
                ? Json.Mistake($"The request could not be read: {error.Message}")
                : new LaneException(ErrorKind.Failed, "internal_error", $"lane hit a bug: {error.GetType().Name}: {error.Message}", "Please report it, with the request.", error)));
        }

        await (reply?.Send(http.Response) ?? Task.CompletedTask);
    }

    public void Dispose()
    {
        fetcher.Dispose();
        feed.Dispose();
        turns.Dispose();
    }

    private static LaneException WrongMethod(HttpContext http, IEnumerable<string> allowed)
    {
        http.Response.Headers.Allow = string.Join(", ", allowed);
        return new(ErrorKind.Usage, "wrong_method", $"That path doesn't take {http.Request.Method}.", $"Use: {http.Response.Headers.Allow}");
    }

    private static async Task<byte[]> ReadBody(HttpContext http, int limit)
    {
        http.Features.Get<IHttpMaxRequestBodySizeFeature>()!.MaxRequestBodySize = null;
        using var body = new MemoryStream();
        for (var isWhole = false; !isWhole && (http.Request.ContentLength ?? body.Length) <= limit;)
        {
            var read = await http.Request.BodyReader.ReadAsync(http.RequestAborted);
            foreach (var piece in read.Buffer)
            {
                body.Write(piece.Span);
            }

            http.Request.BodyReader.AdvanceTo(read.Buffer.End);
            isWhole = read.IsCompleted;
        }

        return (http.Request.ContentLength ?? body.Length) <= limit ? body.ToArray() : throw Limits.Exceeded($"The request is larger than the limit of {Limits.Size(limit)}.", "Send less at a time.");
    }

    private async Task<Reply?> Call(HttpContext http, string[] path)
    {
        var here = routes.Where(known => known.Match(path) is not null).ToList();
        var route = here.Find(known => known.Method == http.Request.Method);
        var request = new ApiRequest(route?.Match(path) ?? [], http.Request.Query, [], gate.IsLocal(http));
        if (route?.IsOpen(request) != true)
        {
            gate.RequireToken(http.Request);
            fetcher.NoteUse();
        }

        if (route is null)
        {
            throw here.Count > 0 ? WrongMethod(http, here.Select(known => known.Method)) : LaneException.NotFound("not_found", "The API has no such path.", "It is described at /api/openapi.json.");
        }

        var names = route.Parameters.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (request.Query.Keys.Except(names).FirstOrDefault() is { } unknown)
        {
            throw LaneException.Usage($"{route.Path} has no parameter '{unknown}'.", $"{Names.Suggest(names, unknown)}It takes: {(names.Length == 0 ? "none" : string.Join(", ", names))}.");
        }

        if (route.Stream is not null)
        {
            await route.Stream(http, request);
            return null;
        }

        request = route.Method is "POST" or "PUT" ? request with { Body = await ReadBody(http, route.MostBytes) } : request;
        await turns.WaitAsync(http.RequestAborted);
        try
        {
            // A command blocks, and a write waits for its group, so each has a thread of its own.
            return await Task.Factory.StartNew(() => route.Answer!(request), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            turns.Release();
        }
    }
}
