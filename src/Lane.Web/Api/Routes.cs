namespace Lane.Web;

/// <summary>One method at one path. It has either an <see cref="Answer"/> or a <see cref="Stream"/>.</summary>
/// <param name="Method">The method.</param>
/// <param name="Path">The path, as openapi.json writes it.</param>
/// <param name="Parameters">The names that its query may have, between spaces.</param>
internal sealed record Route(string Method, string Path, string Parameters = "")
{
    private readonly string[] parts = Path.Split('/')[1..];

    public Func<ApiRequest, Reply>? Answer { get; init; }

    public Func<HttpContext, ApiRequest, Task>? Stream { get; init; }

    /// <summary>Whether a request needs no token.</summary>
    public Func<ApiRequest, bool> IsOpen { get; init; } = _ => false;

    public int MostBytes { get; init; } = Limits.DocumentBytes;

    /// <summary>What stands in the braces, or null if the path is another.</summary>
    public List<string>? Match(string[] path) => path.Length == parts.Length && parts.Zip(path).All(pair => pair.First == pair.Second || (pair.First[0] == '{' && pair.Second.Length > 0))
        ? [.. path.Where((_, i) => parts[i][0] == '{')]
        : null;
}

/// <summary>Every route of the API. Nearly each is a command, so that rules and shapes stay in one place.</summary>
internal sealed class Routes(ServedBoard served, ICommands commands, ChangeFeed feed, CancellationToken stopping)
{
    private const string Page = "q fields limit cursor";
    private const string Write = "claim force dry_run fields";
    private const string Attachment = "/api/tasks/{id}/attachments/{name}";

    public IReadOnlyList<Route> All => field ??=
    [
        new("GET", "/api/openapi.json") { Answer = _ => ClientFiles.Contract(), IsOpen = _ => true },
        new("GET", "/api/board") { Answer = request => commands.DescribeBoard(request.IsLocal) },
        new("GET", "/api/events") { Stream = (http, _) => EventStream.Send(http, feed, stopping) },
        Get("/api/tasks", $"{Page} all sort reverse group view status", request => request.Call("list", [request["q"]], "q")),
        new("GET", "/api/tasks/{id}", "fields") { Answer = request => commands.DescribeTask(request.Call("show", request.Values)) },
        new("GET", Attachment, "rev key") { Answer = Download, IsOpen = HasKey },
        new("PUT", Attachment, Write) { Answer = Upload, MostBytes = Limits.FileBytes },
        new("DELETE", Attachment, Write) { Answer = request => commands.Run(request.Call("detach", request.Values)) },
        Get("/api/search", $"text {Page}", request => request.CallWhere("search", "text")),
        Get("/api/graph", "task q fields", request => request.CallWhere("graph", "task")),
        Get("/api/roadmap", "q all fields", request => request.Call("roadmap", [request["q"]], "q")),
        Get("/api/metrics", "q since until interval", request => request.Call("metrics", [request["q"]], "q")),
        Get("/api/completed", "q since until last fields", request => request.Call("completed", [request["q"]], "q")),
        Get("/api/conflicts", "", request => request.Call("conflicts", [])),
        Get("/api/log", "task agent last since until", request => request.Call("log", [])),
        new("POST", "/api/markdown") { Answer = Markdown },
        new("POST", "/api/batch", Write) { Answer = request => commands.Run(request.Call("batch", []) with { Input = request.Body }), MostBytes = Limits.FileBytes },
        new("POST", "/api/commands/{command}") { Answer = request => commands.Run(request.CallInBody(request.Values[0])) },
        new("POST", CommandCall.Path) { Answer = request => new(commands.Run(CommandCall.Read(request.Body), request.IsLocal).ToJson()), MostBytes = CommandCall.MostBytes },
        Get("/api/runs", "task running limit", request => request.Call("runs", ["list", request["task"]], "task")),
        Get("/api/runs/{run}", "", request => request.Call("runs", ["show", request.Values[0]])),
        Get("/api/runs/{run}/log", "", request => request.Call("runs", ["log", request.Values[0]])),
        Get("/api/runs/{run}/diff", "", request => request.Call("runs", ["diff", request.Values[0]])),
        new("GET", "/api/runs/{run}/terminal") { Stream = (http, request) => RunTerminal.Attend(http, request, served, commands.MakeSafe, stopping) },
        Get("/api/watch", "", request => request.Call("watch", ["status"])),
    ];

    private Route Get(string path, string parameters, Func<ApiRequest, ApiCall> call) => new("GET", path, parameters) { Answer = request => commands.Run(call(request)) };

    private bool HasKey(ApiRequest request) => request["key"] is { } key && Gate.Same(key, served.KeyOf(request.Values[0], request["rev"] ?? "", request.Values[1]));

    private Reply Download(ApiRequest request)
    {
        using var board = served.Open();
        var (file, content) = board.ReadAttachment(request.Values[0], request["rev"] is { } rev ? $"{rev}/{request.Values[1]}" : request.Values[1]);
        return AttachmentReply.Of(file, content);
    }

    private Reply Upload(ApiRequest request)
    {
        var call = request.Call("attach", [request.Values[0], "-"]);
        return commands.Run(call with { Options = [.. call.Options, ApiRequest.Option("name", request.Values[1])], Input = request.Body });
    }

    private Reply Markdown(ApiRequest request)
    {
        var (text, task) = Json.Read(request.Body, json => (json.Required("text"), json.Find("task")?.Texts().FirstOrDefault()));
        return new(Json.Object(json => json.WriteString("html", commands.RenderMarkdown(Limits.Text(text, "text"), task))));
    }
}
